package synth.frontend.verilog.scope;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import synth.frontend.elaborate.Parameter;
import synth.frontend.elaborate.signal.Signal;
import synth.frontend.verilog.syntax.Argument;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.syntax.Item;
import synth.ir.Protection;
import synth.ir.Value;

/** What a name stands for. */
public sealed interface VerilogSymbol {
  /** A net or variable. */
  record Variable(Signal signal, VerilogType type, Kind kind) implements VerilogSymbol {
    /** What may write it, and how long it holds a value. */
    public enum Kind {
      NET,
      INPUT,
      VARIABLE
    }
  }

  /** A parameter, a member of an enumeration, or a generate loop's variable in one turn. */
  record Constant(VerilogType type, Value value) implements VerilogSymbol, Parameter.Constant {}

  /** A typedef or type parameter, with what its directives ask for the variables of the type. */
  record TypeName(VerilogType type, Set<Protection> protections)
      implements VerilogSymbol, Parameter.Constant {
    public TypeName(VerilogType type) {
      this(type, Set.of());
    }
  }

  /**
   * A function or task, with the scope that declares it.
   *
   * @param variables gives the one scope of a static task; null for what gets a new one in each
   *     call
   */
  record Routine(
      Item.Subroutine syntax, VerilogScope scope, @Nullable Supplier<VerilogScope> variables)
      implements VerilogSymbol {}

  /**
   * A class, which gives its members for some parameters and the scope that those are written in.
   */
  record ClassName(BiFunction<List<Argument>, VerilogScope, VerilogScope> specialize)
      implements VerilogSymbol {}

  /** A {@code let}, with the scope that declares it. */
  record Template(Item.Let syntax, VerilogScope scope) implements VerilogSymbol {}

  /** A name for an expression of another scope: a modport's port, or an argument of a let. */
  record Alias(Expr expression, VerilogScope scope) implements VerilogSymbol {}

  /** A named block, a generate block, a modport, or an instance that is built in place. */
  record Nested(VerilogScope scope) implements VerilogSymbol {}

  /** The blocks of a generate loop or the elements of an instance array, from the left. */
  record Series(Map<Integer, VerilogSymbol> elements) implements VerilogSymbol {}

  /** A name that no expression may use; the reason completes "'name' ...". */
  record Unusable(String reason) implements VerilogSymbol {}
}
