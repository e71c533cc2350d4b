package synth.reports.html;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import synth.ir.annotation.StateMachine;

/** Draws a machine's states on a circle. An arrow's tip lists its inputs and outputs. */
final class StateDiagram {
  static final int MOST_STATES = 64;

  private static final double RADIUS = 28;
  private static final double MARGIN = 80;

  private record Point(double x, double y) {
    Point toward(Point other, double distance) {
      double share = distance / Math.hypot(other.x - x, other.y - y);
      return new Point(x + (other.x - x) * share, y + (other.y - y) * share);
    }

    /** The point at a distance to the left of this one, when facing another. */
    Point beside(Point facing, double distance) {
      Point ahead = toward(facing, distance);
      return new Point(x + ahead.y - y, y - ahead.x + x);
    }
  }

  private final Svg svg = new Svg();
  private final List<String> states;
  private final double ring;

  private StateDiagram(StateMachine machine) {
    states =
        machine.transitions().stream()
            .flatMap(row -> Stream.of(row.from(), row.to()))
            .distinct()
            .toList();
    ring = Math.max(90, states.size() * RADIUS * 0.5);
  }

  static String draw(StateMachine machine) {
    StateDiagram diagram = new StateDiagram(machine);
    Map<List<String>, String> arrows = new LinkedHashMap<>();
    machine
        .transitions()
        .forEach(
            row ->
                arrows.merge(
                    List.of(row.from(), row.to()),
                    row.inputs() + " / " + row.outputs(),
                    (a, b) -> a + "\n" + b));
    arrows.forEach((ends, tip) -> diagram.arrow(ends.get(0), ends.get(1), tip));
    for (String state : diagram.states) {
      Point at = diagram.place(state, 0);
      diagram.svg.circle(
          state.equals(machine.resetState()) ? "gate storage reset" : "gate logic",
          state,
          at.x,
          at.y,
          RADIUS);
      diagram.svg.text("middle", Svg.fit(state, 2 * RADIUS), at.x, at.y + 4);
    }
    return diagram.svg.finish(2 * (diagram.ring + MARGIN), 2 * (diagram.ring + MARGIN));
  }

  private Point place(String state, double outward) {
    double angle = 2 * Math.PI * states.indexOf(state) / states.size();
    return new Point(
        ring + MARGIN + (ring + outward) * Math.sin(angle),
        ring + MARGIN - (ring + outward) * Math.cos(angle));
  }

  private void arrow(String from, String to, String tip) {
    Point start = place(from, 0);
    Point end = place(to, 0);
    Point first;
    Point second;
    if (from.equals(to)) {
      first = place(from, MARGIN).beside(start, RADIUS + 10);
      second = place(from, MARGIN).beside(start, -RADIUS - 10);
    } else {
      first = new Point((start.x + end.x) / 2, (start.y + end.y) / 2).beside(end, 16);
      second = first;
    }
    Point tail = start.toward(first, RADIUS);
    Point head = end.toward(second, RADIUS);
    svg.path(
        "wire",
        tip,
        "M%f %fC%f %f %f %f %f %f",
        tail.x,
        tail.y,
        first.x,
        first.y,
        second.x,
        second.y,
        head.x,
        head.y);
    Point left = head.toward(second, 9).beside(head, 3.5);
    Point right = head.toward(second, 9).beside(head, -3.5);
    svg.path("head", tip, "M%f %fL%f %fL%f %fz", head.x, head.y, left.x, left.y, right.x, right.y);
  }
}
