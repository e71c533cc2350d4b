package synth.reports.change;

import java.util.Map;
import synth.reports.change.EarlierReport.Row;

/** A part of the design as it was and as it is; either may be {@link #ABSENT}. */
record RowPair(Row before, Row after) {
  static final Row ABSENT = new Row(Map.of());

  String label(String key) {
    return (after.equals(ABSENT) ? before : after).text(key);
  }
}
