package synth.equiv.report;

import java.util.ArrayList;
import java.util.List;
import synth.equiv.trace.Counterexample;
import synth.equiv.trace.Counterexample.Wave;

/** A counterexample as a value change dump, at 10 ns a step. */
public final class TraceVcd {
  private static final int STEP_TIME = 10;

  private TraceVcd() {}

  public static String text(Counterexample trace) {
    List<Wave> waves = new ArrayList<>(trace.inputs());
    waves.add(wave("in_reference", trace.symptom().expected()));
    waves.add(wave("in_netlist", trace.symptom().actual()));
    StringBuilder text = new StringBuilder();
    text.append("$comment ").append(trace.describe()).append(" $end\n");
    text.append("$timescale 1ns $end\n$scope module ")
        .append(trace.candidate().subject().design().top().header().sourceName())
        .append(" $end\n");
    for (int index = 0; index < waves.size(); index++) {
      Wave wave = waves.get(index);
      text.append("$var wire ").append(wave.values().get(0).length()).append(" s").append(index);
      text.append(' ').append(wave.path().replace(' ', '_')).append(" $end\n");
    }
    text.append("$upscope $end\n$enddefinitions $end\n");
    for (int step = 0; step < trace.steps(); step++) {
      text.append('#').append(step * STEP_TIME).append('\n');
      for (int index = 0; index < waves.size(); index++) {
        List<String> values = waves.get(index).values();
        String value = values.get(step);
        if (step == 0 || !value.equals(values.get(step - 1))) {
          text.append(value.length() == 1 ? value : "b" + value + " ")
              .append('s')
              .append(index)
              .append('\n');
        }
      }
    }
    return text.append('#').append(trace.steps() * STEP_TIME).append('\n').toString();
  }

  private static Wave wave(String name, String digits) {
    return new Wave("", name, digits.chars().mapToObj(Character::toString).toList(), true);
  }
}
