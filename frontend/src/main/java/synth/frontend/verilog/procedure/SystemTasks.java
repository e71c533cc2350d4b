package synth.frontend.verilog.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import synth.base.InputException;
import synth.base.SourceFile;
import synth.frontend.process.Place;
import synth.frontend.verilog.expression.FormatStrings;
import synth.frontend.verilog.expression.SystemOutputs;
import synth.frontend.verilog.expression.VerilogConversions;
import synth.frontend.verilog.expression.VerilogEvaluator;
import synth.frontend.verilog.parse.VerilogLiterals;
import synth.frontend.verilog.scope.VerilogSymbol;
import synth.frontend.verilog.scope.VerilogType;
import synth.frontend.verilog.syntax.Expr;
import synth.frontend.verilog.value.Lvalue;
import synth.frontend.verilog.value.VerilogOperand;
import synth.ir.Range;

/**
 * The tasks whose names start with a dollar sign. Those that only display or control a simulation
 * do nothing, and no logic may read what those on files and queues write.
 */
record SystemTasks(
    VerilogInterpreter interpreter, VerilogEvaluator evaluator, Expr.SystemCall call) {
  void run() {

    switch (call.name()) {
      case "$readmemh" -> load('h');
      case "$readmemb" -> load('b');
      case "$cast" -> evaluator.bind(call).value();
      case "$error", "$fatal" -> {
        if (interpreter.runsAtStart()) {
          evaluator
              .workspace()
              .warn(
                  call.location(),
                  "source-message",
                  "simulation would start with the error: "
                      + new FormatStrings(evaluator, call).message());
        }
      }
      case "$sformat", "$swrite", "$swriteb", "$swriteh", "$swriteo" -> print();
      default -> {
        if (SystemOutputs.isLogicArray(call)) {
          new LogicArray(interpreter, evaluator, call).run();
        } else {
          interpreter.evaluateForEffect(call.arguments(), evaluator);
          SystemOutputs.invalidate(call, evaluator);
          if (interpreter.role() == VerilogInterpreter.Role.INITIAL) {
            // A task from the programming interface may load a memory.
            SystemOutputs.invalidateIfForeign(call, evaluator);
          }
        }
      }
    }
  }

  private Expr argument(int index) {
    if (index >= call.arguments().size()) {
      throw new InputException(
          call.location(), "bad-arguments", "'" + call.name() + "' needs more arguments");
    }
    return call.arguments().get(index);
  }

  private void print() {
    Expr output = argument(0);
    if (!(evaluator.symbol(output) instanceof VerilogSymbol.Unusable)) {
      Lvalue target = evaluator.target(output);
      VerilogOperand text =
          new FormatStrings(evaluator, call)
              .text(call.arguments().subList(1, call.arguments().size()));
      interpreter.write(
          target, new VerilogConversions(evaluator).convert(text, target.type(), call.location()));
    }
  }

  private void load(char base) {
    Lvalue memory = evaluator.target(argument(1));
    if (!(memory.type() instanceof VerilogType.Array array) || array.isPacked()) {
      throw new InputException(
          argument(1).location(), "type-mismatch", "'" + call.name() + "' needs an array to load");
    }
    Range range = array.range();
    int first =
        call.arguments().size() > 2
            ? evaluator.integer(argument(2))
            : Math.min(range.left(), range.right());
    int last =
        call.arguments().size() > 3
            ? evaluator.integer(argument(3))
            : Math.max(range.left(), range.right());
    List<Integer> offsets = new ArrayList<>();
    int wordWidth = addWords(array.element(), 0, offsets);
    SourceFile file =
        evaluator.workspace().environment().readData(evaluator.text(argument(0)), call.location());
    Lvalue.Part whole = memory.parts().get(0);
    long address = first;
    int word = 0;
    for (MemoryFile.Entry entry : MemoryFile.read(file, base)) {
      if (entry.address() >= 0) {
        address = entry.address();
        word = 0;
      }
      long position = range.positionOf(address);
      if (address < Math.min(first, last)
          || address > Math.max(first, last)
          || position < 0
          || position >= range.size()) {
        evaluator
            .workspace()
            .warn(
                call.location(),
                "memory-file",
                "'" + file.name() + "' has words outside the range that is loaded");
        continue;
      }
      Place place =
          whole.place().slice(position * array.element().width() + offsets.get(word), wordWidth);
      Lvalue target =
          new Lvalue(
              VerilogType.vector(wordWidth, false),
              List.of(new Lvalue.Part(whole.variable(), place)),
              UnaryOperator.identity(),
              call.location());
      interpreter.write(target, VerilogLiterals.extend(entry.digits(), wordWidth));
      word = (word + 1) % offsets.size();
      address += word > 0 ? 0 : first <= last ? 1 : -1;
    }
  }

  /**
   * Lists where the words of one element lie, from the lowest indices, and gives a word's width.
   */
  private static int addWords(VerilogType type, int offset, List<Integer> offsets) {
    if (!(type instanceof VerilogType.Array array) || array.isPacked()) {
      offsets.add(offset);
      return type.width();
    }
    int width = 0;
    for (int step = 0; step < array.range().size(); step++) {
      int position = array.range().isAscending() ? array.range().size() - 1 - step : step;
      width = addWords(array.element(), offset + position * array.element().width(), offsets);
    }
    return width;
  }
}
