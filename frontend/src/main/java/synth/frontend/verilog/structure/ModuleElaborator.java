package synth.frontend.verilog.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import synth.base.Budget;
import synth.frontend.elaborate.InputDefault;
import synth.frontend.elaborate.ModuleBuilder;
import synth.frontend.verilog.declaration.ParameterValue;
import synth.frontend.verilog.expression.VerilogContext;
import synth.frontend.verilog.procedure.VerilogProcesses;
import synth.frontend.verilog.syntax.Definition;
import synth.ir.Net;
import synth.ir.Netlist;

/**
 * One netlist in the making: a module with the instances that are built in place. All its scopes
 * are declared first, so that any name can be resolved when the logic is then built.
 */
final class ModuleElaborator {
  private final Compilation compilation;
  private final VerilogContext workspace;
  private final VerilogProcesses processes;
  private final String root;
  private final Defparams defparams = new Defparams();
  private final Deque<Runnable> expansions = new ArrayDeque<>();
  private final Deque<Runnable> logic = new ArrayDeque<>();
  private final List<Runnable> afterDrivers = new ArrayList<>();

  ModuleElaborator(Compilation compilation, Netlist.Header header) {
    this.compilation = compilation;
    workspace = new VerilogContext(header, compilation.elaboration(), compilation);
    processes = new VerilogProcesses(workspace);
    root = compilation.elaboration().isAtTop() ? header.sourceName() : "";
  }

  /**
   * The path from the top of what has this name in the netlist; empty if the netlist is not the
   * top's.
   */
  String absolutePath(String name) {
    return root.isEmpty() || name.isEmpty() ? root : root + "." + name;
  }

  Compilation compilation() {
    return compilation;
  }

  VerilogContext workspace() {
    return workspace;
  }

  ModuleBuilder module() {
    return workspace.module();
  }

  VerilogProcesses processes() {
    return processes;
  }

  Defparams defparams() {
    return defparams;
  }

  boolean attempt(Runnable step) {
    return module().diagnostics().attempt(step);
  }

  /** Queues the declaration of an instance that is built in place. */
  void expandLater(Runnable step) {
    expansions.add(step);
  }

  /** Queues a step that builds logic. */
  void buildLater(Runnable step) {
    logic.add(step);
  }

  /** Queues a step that must know which nets have drivers. */
  void buildLast(Runnable step) {
    afterDrivers.add(step);
  }

  /** Declares the definition whose ports are the netlist's. */
  PortSignature addTop(Definition definition, Map<String, ParameterValue> parameters) {
    InstanceBody body = new InstanceBody(this, definition, "", null);
    TopInterfaces interfaces = new TopInterfaces(body);
    body.declare(parameters, interfaces::create);
    if (module().circuit().netlist().hasBody()) {
      body.elaborate();
    }
    List<PortSignature.Formal> formals = new ArrayList<>();
    for (HeaderPorts.Bound port : new HeaderPorts(body).bind(interfaces::expose)) {
      PortSignature.Formal formal = port.formal();
      module()
          .ports()
          .add(
              formal.name(),
              formal.direction(),
              formal.type().portRange(),
              formal.type().isSigned(),
              port.nets(),
              port.location());
      if (!formal.whenOmitted().isAll(Net.Z)) {
        module()
            .circuit()
            .netlist()
            .annotate(new InputDefault(formal.name(), formal.whenOmitted()));
      }
      formals.add(formal);
    }
    return new PortSignature(formals);
  }

  Netlist finish() {
    while (!expansions.isEmpty() || !logic.isEmpty()) {
      attempt(expansions.isEmpty() ? logic.removeFirst() : expansions.removeFirst());
      Budget.checkInterrupt();
    }
    processes.build();
    afterDrivers.forEach(this::attempt);
    defparams.reportUnused(module().diagnostics());
    module().ports().coerce(compilation.elaboration().isAtTop());
    return module().finish();
  }
}
