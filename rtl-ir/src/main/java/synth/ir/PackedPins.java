package synth.ir;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import synth.ir.Structure.Instance.Pin;

/**
 * The pins of a gate, as those of another gate of its cell and the nets that they read here. That
 * takes a quarter of the memory of pins of its own.
 */
final class PackedPins extends AbstractList<Pin> implements RandomAccess {
  /** These pins in all but the nets. */
  final List<Pin> model;

  final Value inputs;

  PackedPins(List<Pin> model, Value inputs) {
    this.model = model;
    this.inputs = inputs;
  }

  @Override
  public Pin get(int index) {
    Pin pin = model.get(index);
    if (pin.input().width() == 0) {
      return pin;
    }
    int offset = 0;
    for (int earlier = 0; earlier < index; earlier++) {
      offset += model.get(earlier).input().width();
    }
    return new Pin(
        pin.name(), pin.direction(), pin.width(), inputs.slice(offset, pin.input().width()));
  }

  @Override
  public int size() {
    return model.size();
  }
}
