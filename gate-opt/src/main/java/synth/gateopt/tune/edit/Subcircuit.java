package synth.gateopt.tune.edit;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;
import synth.timing.GateNetwork;
import synth.timing.incremental.GateModel;
import synth.timing.incremental.SinkGroup;

/**
 * A few gates that could replace those of a {@link EditWindow}. They read signals: the window's
 * leaves come first, and from {@link #FIRST_OUTPUT} on, the outputs of the subcircuit's own gates.
 */
public final class Subcircuit {
  public static final int FIRST_OUTPUT = 48;

  /**
   * One gate.
   *
   * @param output the signal of its first output
   * @param reused the gate of the window that it takes the place of, or {@link GateNetwork#NONE}
   */
  public record Part(GateModel model, int[] inputs, int output, int reused) {}

  /** Pins outside the window, and the signal that drives them. */
  record Attachment(int signal, SinkGroup sinks) {}

  final ArrayList<Part> parts = new ArrayList<>(4);
  final ArrayList<Attachment> attachments = new ArrayList<>(4);
  int signalCount = FIRST_OUTPUT;

  /** Its placement, once that is worked out. Sizes and the order of pins do not change it. */
  SubcircuitWires.@Nullable Wires wires;

  /** Adds a new gate after those that it reads, and returns its first output. */
  public int add(GateModel model, int... inputs) {
    return addInPlaceOf(GateNetwork.NONE, model, inputs);
  }

  /** Adds a gate that keeps the number, name and output nets of a gate of the same function. */
  public int addInPlaceOf(int gate, GateModel model, int... inputs) {
    parts.add(new Part(model, inputs, signalCount, gate));
    wires = null;
    signalCount += model.outputCount;
    return signalCount - model.outputCount;
  }

  public void attach(int signal, SinkGroup sinks) {
    if (sinks.count() > 0) {
      wires = null;
      attachments.add(new Attachment(signal, sinks));
    }
  }

  public int size() {
    return parts.size();
  }

  public Part part(int index) {
    return parts.get(index);
  }

  /** The gate that drives a signal that is no leaf. */
  Part partOf(int signal) {
    int index = parts.size() - 1;
    while (parts.get(index).output > signal) {
      index--;
    }
    return parts.get(index);
  }

  /** Gives a gate another size or order of inputs. */
  public void change(int index, GateModel model, int[] inputs) {
    parts.set(index, new Part(model, inputs, parts.get(index).output, parts.get(index).reused));
  }

  public float area() {
    float area = 0;
    for (int index = 0; index < parts.size(); index++) {
      area += parts.get(index).model.area;
    }
    return area;
  }

  public Subcircuit copy() {
    Subcircuit copy = new Subcircuit();
    copy.parts.addAll(parts);
    copy.attachments.addAll(attachments);
    copy.signalCount = signalCount;
    copy.wires = wires;
    return copy;
  }
}
