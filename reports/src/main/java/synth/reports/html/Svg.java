package synth.reports.html;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/** Builds one inline picture. All text passes through {@link #escape}. */
final class Svg {
  /** About the width of a character of the small font. */
  static final double CHARACTER_WIDTH = 6.7;

  private final StringBuilder body = new StringBuilder();

  /** Makes any name plain text, in an element or an attribute. */
  static String escape(String text) {
    return StringEscapeUtils.escapeXml10(text);
  }

  /** The end of a name, as far as it fits a width. */
  static String fit(String text, double width) {
    int room = (int) (width / CHARACTER_WIDTH);
    return text.length() <= room
        ? text
        : room < 3 ? "" : "…" + text.substring(text.length() - room + 1);
  }

  /** A cell's name without the library's prefix, which by custom ends in two underscores. */
  static String cellLabel(String name) {
    return name.contains("__") ? name.substring(name.lastIndexOf("__") + 2) : name;
  }

  /** Adds a shape whose outline is a format with one {@code %f} for each number. */
  void path(String style, String tip, String outline, double... numbers) {
    Object[] boxed = Arrays.stream(numbers).boxed().toArray();
    body.append("<path class=\"" + style + "\" d=\"")
        .append(String.format(Locale.ROOT, outline.replace("%f", "%.1f"), boxed))
        .append(tip.isEmpty() ? "\"/>\n" : "\"><title>" + escape(tip) + "</title></path>\n");
  }

  void box(String style, String tip, double x, double y, double width, double height) {
    path(style, tip, "M%f %fh%fv%fh%fz", x, y, width, height, -width);
  }

  void circle(String style, String tip, double x, double y, double radius) {
    path(
        style,
        tip,
        "M%f %fa%f %f 0 1 0 %f 0a%f %f 0 1 0 %f 0",
        x - radius,
        y,
        radius,
        radius,
        2 * radius,
        radius,
        radius,
        -2 * radius);
  }

  void text(String style, String text, double x, double y) {
    body.append(
        String.format(
            Locale.ROOT,
            "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>\n",
            style,
            x,
            y,
            escape(text)));
  }

  String finish(double width, double height) {
    return String.format(
        Locale.ROOT,
        "<div class=\"picture\"><svg width=\"%.0f\" height=\"%.0f\">\n%s</svg></div>\n",
        width,
        height,
        body);
  }
}
