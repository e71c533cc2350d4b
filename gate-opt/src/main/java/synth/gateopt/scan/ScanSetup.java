package synth.gateopt.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import synth.ir.annotation.ScanChains.Level;

/**
 * What the user has said about a design's scan chains.
 *
 * @param elements whether a cell, or all within an instance, may be scanned; the empty name stands
 *     for the design
 */
public record ScanSetup(List<Signal> signals, Shape shape, Map<String, Boolean> elements) {
  public static final ScanSetup DEFAULT =
      new ScanSetup(
          List.of(),
          new Shape(
              Shape.UNSET,
              Shape.UNSET,
              ClockMixing.MIX_CLOCKS,
              /* addsLockups= */ true,
              /* usesShiftRegisters= */ true),
          Map.of());

  /** What a port is for. */
  public enum Use {
    SCAN_ENABLE,
    SCAN_IN,
    SCAN_OUT,
    /** It is held at its level throughout the test. */
    TEST_MODE,
    /** It is held at the other level while the chains shift. */
    RESET,
    CLOCK
  }

  /** A bit of a port, with its active level. */
  public record Signal(Use use, Level active) {
    /** A later word on a port, or on the scan enable, takes the place of an earlier one. */
    public boolean replaces(Signal earlier) {
      return earlier.active.port().equals(active.port())
          || (earlier.use == Use.SCAN_ENABLE && use == Use.SCAN_ENABLE);
    }
  }

  /** Which flip-flops may share a chain. */
  public enum ClockMixing {
    NO_MIX,
    MIX_EDGES,
    MIX_CLOCKS_NOT_EDGES,
    MIX_CLOCKS
  }

  /** How chains are formed. The two numbers may be {@link #UNSET}. */
  public record Shape(
      int chainCount,
      int maxLength,
      ClockMixing mixing,
      boolean addsLockups,
      boolean usesShiftRegisters) {
    public static final int UNSET = 0;
  }

  public ScanSetup with(Signal signal) {
    List<Signal> others = new ArrayList<>(signals);
    others.removeIf(signal::replaces);
    others.add(signal);
    return new ScanSetup(others, shape, elements);
  }

  public ScanSetup with(Shape other) {
    return new ScanSetup(signals, other, elements);
  }

  public ScanSetup withElements(List<String> names, boolean scanned) {
    Map<String, Boolean> more = new TreeMap<>(elements);
    names.forEach(name -> more.put(name, scanned));
    return new ScanSetup(signals, shape, more);
  }

  /** The setup with a number of chains, unless it has one. */
  public ScanSetup orChains(int count) {
    return shape.chainCount != Shape.UNSET
        ? this
        : with(
            new Shape(
                count, shape.maxLength, shape.mixing, shape.addsLockups, shape.usesShiftRegisters));
  }

  /** The ports of one use, in the order given. */
  public List<Level> ports(Use use) {
    return signals.stream().filter(each -> each.use == use).map(Signal::active).toList();
  }

  /** The chains that are asked for: by number, or else by naming their ports. */
  public int chainCount() {
    return shape.chainCount != Shape.UNSET
        ? shape.chainCount
        : Math.max(1, Math.max(ports(Use.SCAN_IN).size(), ports(Use.SCAN_OUT).size()));
  }

  /** Whether the nearest word on a cell, or on an instance around it, keeps it off the chains. */
  boolean excludes(String cell) {
    for (int end = cell.length(); end > 0; end = cell.lastIndexOf('.', end - 1)) {
      Optional<Boolean> scanned = Optional.ofNullable(elements.get(cell.substring(0, end)));
      if (scanned.isPresent()) {
        return !scanned.get();
      }
    }
    return !elements.getOrDefault("", true);
  }
}
