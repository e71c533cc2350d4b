package synth.passes;

import java.util.Locale;

/** A pass that can be switched off. It is an enum constant, whose name is the users' too. */
public interface Pass {
  String name();

  /** The name as users write it. */
  default String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  default boolean runsIn(PassContext context) {
    return context.runs(label());
  }
}
