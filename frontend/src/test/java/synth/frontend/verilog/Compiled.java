package synth.frontend.verilog;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostic;
import synth.base.Diagnostics;
import synth.base.SourceFile;
import synth.frontend.elaborate.Elaboration;
import synth.frontend.elaborate.Limits;
import synth.frontend.elaborate.Parameter;
import synth.ir.Design;
import synth.ir.Netlist;
import synth.ir.Rewriter;
import synth.ir.Value;

/** A source that has been read and elaborated with {@code m} as its top. */
record Compiled(@Nullable Design design, List<Diagnostic> diagnostics) {
  /** Low, so that tests of the limits are quick. */
  private static final Limits LIMITS = new Limits(2000, 1 << 16, 100, 1 << 20);

  static Compiled verilog(String text) {
    return of(VerilogLibrary.Options.DEFAULT, List.of(), new SourceFile("t.v", text));
  }

  static Compiled systemVerilog(String text) {
    return of(VerilogLibrary.Options.DEFAULT, List.of(), new SourceFile("t.sv", text));
  }

  static Compiled of(
      VerilogLibrary.Options options, List<Parameter> parameters, SourceFile... files) {
    Diagnostics diagnostics = new Diagnostics();
    VerilogLibrary library = new VerilogLibrary(diagnostics, opened -> {});
    library.readSources(List.of(files), options);
    List<Design> built = new ArrayList<>();
    if (diagnostics.errorCount() == 0) {
      Elaboration.Options plain =
          new Elaboration.Options(
              Map.of(),
              false,
              LIMITS,
              Elaboration.Options.PLAIN.canBeTrue(),
              Elaboration.Options.PLAIN.allowances());
      diagnostics.attempt(
          () ->
              built.add(
                  new Elaboration(List.of(library), plain, diagnostics).run("m", parameters)));
    }
    return new Compiled(diagnostics.errorCount() == 0 ? built.get(0) : null, diagnostics.all());
  }

  Netlist top() {
    return requireNonNull(design, diagnostics::toString).top();
  }

  /** The constant on the output {@code y}, most significant bit first. */
  String bits() {
    return output().toString();
  }

  long number() {
    return output().toBigInteger(false).longValue();
  }

  private Value output() {
    return Rewriter.fold(top()).port("y").orElseThrow().outgoing();
  }

  /** Checks that there is just one diagnostic, and where and what it is. */
  void assertReports(int line, String name, String fragment) {
    assertEquals(1, diagnostics.size(), diagnostics::toString);
    Diagnostic only = diagnostics.get(0);
    assertEquals(line + " " + name, only.location().line() + " " + only.name(), only::render);
    assertTrue(only.text().contains(fragment), only::render);
  }
}
