package synth.frontend.vhdl.state;

import synth.frontend.process.Place;
import synth.frontend.vhdl.value.Layout;
import synth.ir.Circuit;

/** An object or a part of one, which may be chosen by variable indices. */
public record Reference(Store store, Place place, Layout layout) {
  public static Reference whole(Circuit circuit, Store store, Layout layout) {
    return new Reference(store, Place.whole(circuit, layout.width()), layout);
  }

  public Reference as(Layout view) {
    return new Reference(store, place, view);
  }

  public Reference part(long offset, Layout part) {
    return new Reference(store, place.slice(offset, part.width()), part);
  }
}
