package synth.techmap.gates;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import synth.liberty.LibraryCell;
import synth.logic.truth.Truth6;

/**
 * One output of a combinational cell, as mapping sees it. Gates of one function have their inputs
 * in the same order, whatever the order of their cells' pins. Gates are compared by identity.
 */
public final class Gate {
  public static final int MAX_INPUTS = Truth6.VARIABLES;

  /**
   * How a gate sits in its cell.
   *
   * @param inputOfPin for each input pin of the cell, the gate's input that it is tied to
   */
  public record Pinout(LibraryCell cell, int output, int[] inputOfPin) {
    /** The net on each input pin of the cell, given the net on each input of the gate. */
    public int[] cellInputs(IntUnaryOperator netOfInput) {
      int[] nets = new int[inputOfPin.length];
      Arrays.setAll(nets, pin -> netOfInput.applyAsInt(inputOfPin[pin]));
      return nets;
    }
  }

  private final int id;
  private final Pinout pinout;
  private final long truth;
  private final int inputCount;
  private final double area;
  private final double coverArea;
  private final GateTiming timing;
  private final SumOfProducts form;
  private final int[] fasterSlowerPairs;

  Gate(int id, Pinout pinout, long truth, double cellArea, PinWire wire, GateTiming timing) {
    this.id = id;
    this.pinout = pinout;
    this.truth = truth;
    area = cellArea + timing.inputCount() * wire.price();
    coverArea = wire.capacitance() > 0 ? area : cellArea;
    this.timing = timing;
    inputCount = timing.inputCount();
    form = SumOfProducts.of(truth);
    fasterSlowerPairs = findFasterSlowerPairs();
  }

  /** The gate's place in {@link GateLibrary#gates}. */
  public int id() {
    return id;
  }

  public Pinout pinout() {
    return pinout;
  }

  public long truth() {
    return truth;
  }

  public int inputCount() {
    return inputCount;
  }

  /** The area of the whole cell, with the price of its pins. */
  public double area() {
    return area;
  }

  /**
   * The area for the first cover. Without wires its ties are not to go to fewer pins, since
   * annealing can share parts of small gates and not of large ones.
   */
  public double coverArea() {
    return coverArea;
  }

  public GateTiming timing() {
    return timing;
  }

  public SumOfProducts form() {
    return form;
  }

  /**
   * Pairs of symmetric inputs, in a row and each with its faster input first. Not to be changed.
   */
  public int[] fasterSlowerPairs() {
    return fasterSlowerPairs;
  }

  public boolean isInverter() {
    return truth == ~Truth6.variable(0);
  }

  public boolean isBuffer() {
    return truth == Truth6.variable(0);
  }

  /**
   * Whether this is the other output of the storage cell that it reads, and so an inverter with no
   * cell of its own.
   */
  public boolean isSecondOutput() {
    return pinout.cell.isSequential();
  }

  /** Whether this is one of the two outputs of an adder cell. */
  public boolean sharesCell() {
    return inputCount > 1 && pinout.cell.outputs().size() > 1;
  }

  /** Whether two gates are the two outputs of one cell. */
  public boolean isPartnerOf(Gate other) {
    return pinout.cell == other.pinout.cell && pinout.output != other.pinout.output;
  }

  /** Whether two inputs may be exchanged. */
  public boolean isSymmetric(int first, int second) {
    return Truth6.swap(truth, first, second) == truth;
  }

  private int[] findFasterSlowerPairs() {
    IntArrayList pairs = new IntArrayList();
    for (int first = 0; first < inputCount; first++) {
      for (int second = first + 1; second < inputCount; second++) {
        if (isSymmetric(first, second)) {
          boolean firstIsFaster = timing.meanIntrinsic(first) <= timing.meanIntrinsic(second);
          pairs.add(firstIsFaster ? first : second);
          pairs.add(firstIsFaster ? second : first);
        }
      }
    }
    return pairs.toIntArray();
  }

  @Override
  public String toString() {
    return pinout.cell.name();
  }
}
