package synth.liberty.reader;

import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import synth.base.Diagnostics;
import synth.base.Location;
import synth.base.SourceFile;
import synth.base.cache.FlatReader;
import synth.ir.Port;
import synth.ir.Range;
import synth.liberty.BooleanExpression;
import synth.liberty.CellPort;
import synth.liberty.Library;
import synth.liberty.LibraryCell;
import synth.liberty.LookupTable;
import synth.liberty.OperatingConditions;
import synth.liberty.Pin;
import synth.liberty.PowerPin;
import synth.liberty.PowerTables;
import synth.liberty.Storage;
import synth.liberty.TimingArc;
import synth.liberty.UnresolvedArc;
import synth.liberty.WireLoad;

/** Reads what {@link PreparedLibraryWriter} wrote. Java evaluates arguments from left to right. */
final class PreparedLibraryReader {
  private final FlatReader in;
  private final Path file;
  private @Nullable SourceFile text;

  /** {@code file} is read only if a message has a place in it. */
  PreparedLibraryReader(FlatReader in, Path file) {
    this.in = in;
    this.file = file;
  }

  Library read(PowerTables power, Diagnostics diagnostics) {
    Library library = new Library(header(), in.list(this::cell), power);
    for (int warnings = in.integer(); warnings > 0; warnings--) {
      diagnostics.warning(location(), in.text(), in.text());
    }
    return library;
  }

  private Location location() {
    int line = in.integer();
    int column = in.integer();
    if (line > 0 && text == null) {
      text = SourceFile.read(file, Location.NONE);
    }
    return line > 0 ? new Location(text, line, column) : Location.NONE;
  }

  private Library.Header header() {
    return new Library.Header(
        in.text(),
        in.number(),
        in.number(),
        in.list(this::wireLoad),
        in.list(() -> new WireLoad.Selection(in.number(), wireLoad())),
        in.number(),
        new OperatingConditions(
            in.text(), in.number(), in.number(), in.number(), in.constant(WireLoad.Tree.class)),
        in.list(in::text));
  }

  private WireLoad wireLoad() {
    NavigableMap<Integer, Double> lengths = new TreeMap<>();
    for (int count = in.integer(); count > 0; count--) {
      lengths.put(in.integer(), in.number());
    }
    return new WireLoad(
        in.text(),
        in.number(),
        in.number(),
        in.number(),
        lengths,
        in.constant(WireLoad.Tree.class));
  }

  private LibraryCell cell() {
    List<Pin> pins = in.list(this::pin);
    return new LibraryCell(
        in.text(),
        in.number(),
        in.number(),
        in.list(this::port),
        in.list(() -> new PowerPin(in.text(), in.constant(PowerPin.Supply.class))),
        pins,
        in.list(this::storage),
        in.list(() -> arc(pins)),
        Optional.ofNullable(in.optional(() -> new UnresolvedArc(location(), in.text()))),
        Set.copyOf(in.list(() -> in.constant(LibraryCell.Mark.class))));
  }

  private CellPort port() {
    return new CellPort(
        in.text(),
        in.constant(Port.Direction.class),
        in.optional(() -> new Range(in.integer(), in.integer())));
  }

  private Pin pin() {
    return new Pin(
        in.text(),
        in.flag(),
        in.integer(),
        in.constant(Pin.Role.class),
        in.optional(this::expression),
        expression(),
        in.number(),
        in.number(),
        in.number(),
        new Pin.Limits(in.number(), in.number(), in.number()));
  }

  private Storage storage() {
    return new Storage(
        in.constant(Storage.Kind.class),
        in.text(),
        in.text(),
        expression(),
        expression(),
        expression(),
        expression(),
        in.constant(Storage.Conflict.class),
        in.constant(Storage.Conflict.class));
  }

  private TimingArc arc(List<Pin> pins) {
    return new TimingArc(
        pinAmong(pins),
        pinAmong(pins),
        in.constant(TimingArc.Kind.class),
        in.constant(TimingArc.Sense.class),
        expression(),
        table(),
        table(),
        table(),
        table());
  }

  private Pin pinAmong(List<Pin> pins) {
    int place = in.integer();
    return place < 0 ? pin() : pins.get(place);
  }

  private @Nullable LookupTable table() {
    return in.flag() ? LookupTable.read(in) : null;
  }

  private BooleanExpression expression() {
    return switch (in.integer()) {
      case 'v' -> new BooleanExpression.Variable(in.text());
      case '!' -> new BooleanExpression.Not(expression());
      case '(' ->
          new BooleanExpression.Binary(
              in.constant(BooleanExpression.Operator.class), expression(), expression());
      case '0' -> BooleanExpression.Constant.FALSE;
      default -> BooleanExpression.Constant.TRUE;
    };
  }
}
