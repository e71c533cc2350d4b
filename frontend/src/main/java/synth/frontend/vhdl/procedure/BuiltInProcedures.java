package synth.frontend.vhdl.procedure;

import java.util.Deque;
import java.util.Locale;
import java.util.Optional;
import synth.base.InputException;
import synth.base.Location;
import synth.frontend.vhdl.expression.MathRealFunctions;
import synth.frontend.vhdl.state.Reference;
import synth.frontend.vhdl.state.Store;
import synth.frontend.vhdl.tree.DataObject;
import synth.frontend.vhdl.tree.Expression;
import synth.frontend.vhdl.tree.ExpressionQueries;
import synth.frontend.vhdl.tree.VhdlType;
import synth.frontend.vhdl.value.Datum;
import synth.frontend.vhdl.value.Images;
import synth.frontend.vhdl.value.Layout;
import synth.frontend.vhdl.value.LineReader;
import synth.ir.Net;
import synth.ir.Value;

/**
 * Carries out the built-in procedures, which exist only at elaboration: {@code uniform}, {@code
 * deallocate} and those of text files. A file can be read into constants, and what is written to
 * one is dropped.
 */
record BuiltInProcedures(VhdlInterpreter in) {
  /** A file variable holds the number of its open file, or 0. */
  Reference declare(DataObject file, Layout layout) {
    Expression path = file.initial();
    int number =
        path == null
            ? 0
            : in.context()
                .globals()
                .open(
                    Images.text(in.evaluate(path)), (VhdlType.Opaque) file.type(), file.location());
    Datum value = new Datum(layout, Value.constant(number, layout.width()));
    return Reference.whole(
        in.circuit(), new Store.Cell(value, in.process().pathCondition()), layout);
  }

  Deque<String> lines(Expression file) {
    long number = in.evaluate(file).requireLong(file.location(), "a file");
    if (number == 0) {
      throw new InputException(file.location(), "file", "this file is not open for reading");
    }
    return in.context().globals().lines(number);
  }

  void procedure(Expression.Call call) {
    String name = BuiltInFunctions.name(call);
    switch (name) {
      case "uniform" -> uniform(call);
      case "file_open" -> open(call);
      case "deallocate" -> set(call, 0, Datum.whole(actual(call, 0).type(), 0));
      case "writeline", "tee" -> setLine(call, 1, "");
      case "file_close", "flush", "stop", "finish" -> {}
      case "readline" -> setLine(call, 1, next(call));
      default -> {
        if (name.equals("read") && actual(call, 0).type() instanceof VhdlType.Opaque) {
          readByte(call);
        } else if (name.contains("read")) {
          read(call, name);
        } else if (actual(call, 0).type() instanceof VhdlType.Access) {
          write(call, name);
        }
      }
    }
  }

  private String next(Expression.Call call) {
    requireUnconditional(call, 0);
    String item = lines(actual(call, 0)).poll();
    if (item == null) {
      throw new InputException(call.location(), "file", "this reads past the end of the file");
    }
    return item;
  }

  private void readByte(Expression.Call call) {
    VhdlType type = actual(call, 1).type();
    if (!(type instanceof VhdlType.Enumerated characters) || characters.size() != 1 << Byte.SIZE) {
      throw new InputException(
          call.location(),
          "unsupported",
          "each simulator has its own format for a file of "
              + type
              + "; use text or a file of character");
    }
    set(call, 1, Datum.whole(type, next(call).charAt(0)));
  }

  private void uniform(Expression.Call call) {
    MathRealFunctions.Draw draw =
        MathRealFunctions.uniform(
            argument(call, 0).requireLong(call.location(), "a seed"),
            argument(call, 1).requireLong(call.location(), "a seed"));
    set(call, 0, Datum.whole(actual(call, 0).type(), draw.firstSeed()));
    set(call, 1, Datum.whole(actual(call, 1).type(), draw.secondSeed()));
    set(call, 2, Datum.real(actual(call, 2).type(), draw.number()));
  }

  private void open(Expression.Call call) {
    int file = call.arguments().size() - 3;
    int number = 0;
    int status = 0;
    try {
      if (argument(call, file + 2).toLong() == 0) {
        number =
            in.context()
                .globals()
                .open(
                    Images.text(argument(call, file + 1)),
                    (VhdlType.Opaque) actual(call, file).type(),
                    call.location());
        set(call, file, Datum.whole(actual(call, file).type(), number));
      }
    } catch (InputException unreadable) {
      if (file == 0 || number != 0) {
        throw unreadable;
      }
      status = ((VhdlType.Enumerated) actual(call, 0).type()).positionOf("name_error");
    }
    if (file > 0) {
      set(call, 0, Datum.whole(actual(call, 0).type(), status));
    }
  }

  private void requireUnconditional(Expression.Call call, int file) {
    if (in.locate(actual(call, file)).store() instanceof Store.Cell cell
        && cell.condition() != in.process().pathCondition()) {
      throw new InputException(
          call.location(),
          "file",
          "a file can be read only into constants, never as signals decide");
    }
  }

  private void read(Expression.Call call, String name) {
    Location location = call.location();
    Datum pointer = argument(call, 0);
    long number = pointer.requireLong(location, "a line");
    LineReader reader = new LineReader(number == 0 ? "" : line(number));
    Layout layout = in.locate(actual(call, 1)).layout();
    if (name.startsWith("s")) {
      String word = reader.word(((Layout.Array) layout).length());
      set(
          call,
          1,
          Datum.string(
              layout.type(), word + " ".repeat(((Layout.Array) layout).length() - word.length())));
      set(call, 2, Datum.whole(actual(call, 2).type(), word.length()));
    } else {
      Optional<Datum> value = reader.read(layout, digitSize(name));
      value.ifPresent(found -> set(call, 1, found));
      if (call.arguments().size() > 2) {
        set(call, 2, Datum.bit(actual(call, 2).type(), Net.of(value.isPresent())));
      } else if (value.isEmpty()) {
        throw new InputException(
            location,
            "file",
            "the line \""
                + (number == 0 ? "" : line(number))
                + "\" does not start with a "
                + layout.type());
      }
    }
    setLine(call, 0, reader.rest());
  }

  /** Appends to a line. One that depends on signals becomes unknown, and can only be dropped. */
  private void write(Expression.Call call, String name) {
    Datum pointer = argument(call, 0);
    boolean known = pointer.isKnown() && in.process().pathCondition() == Net.ONE;
    Datum value =
        known || ExpressionQueries.hasSideEffects(actual(call, 1)) ? argument(call, 1) : null;
    if (!known || value == null || !value.isStatic()) {
      set(call, 0, new Datum(pointer.layout(), Value.filled(Net.X, pointer.width())));
      return;
    }
    String text = digitSize(name) > 1 ? Images.digits(value, digitSize(name)) : Images.text(value);
    if (value.type().toString().equals("boolean")) {
      text = text.toUpperCase(Locale.ROOT);
    }
    String padding =
        " "
            .repeat(
                (int)
                    Math.max(
                        0,
                        Math.min(
                                argument(call, 3).requireLong(call.location(), "a width"),
                                Short.MAX_VALUE)
                            - text.length()));
    boolean left = argument(call, 2).requireLong(call.location(), "a side") == 1;
    setLine(
        call,
        0,
        (pointer.toLong() == 0 ? "" : line(pointer.toLong()))
            + (left ? text + padding : padding + text));
  }

  private static int digitSize(String procedure) {
    return procedure.startsWith("h") ? 4 : procedure.startsWith("o") ? 3 : 1;
  }

  private String line(long pointer) {
    Store.Cell cell = in.context().globals().designated(pointer);
    return Images.text(new Datum(cell.layout(), cell.bits()));
  }

  private void setLine(Expression.Call call, int position, String text) {
    VhdlType.Access line = (VhdlType.Access) actual(call, position).type();
    set(
        call,
        position,
        new VhdlEvaluator(in).allocate(line, Datum.string(line.designated().type(), text)));
  }

  private void set(Expression.Call call, int position, Datum value) {
    Reference target = in.locate(actual(call, position));
    new ObjectAccess(in)
        .write(target, in.convert(value, target.layout(), call.location()).bits(), call.location());
  }

  private Datum argument(Expression.Call call, int position) {
    return new BuiltInFunctions(in, call).argument(position);
  }

  private static Expression actual(Expression.Call call, int position) {
    return call.arguments().get(position).parts().get(0).actual();
  }
}
