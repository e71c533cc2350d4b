package synth.reports.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import synth.reports.Reports;

/** Writes {@code page.html} with its styles, its scripts and the design's data in place. */
public final class HtmlReport {
  private static final Pattern STYLE = Pattern.compile("<link rel=\"stylesheet\" href=\"(.+)\">");
  private static final Pattern SCRIPT = Pattern.compile("<script src=\"(.+)\"></script>");
  private static final String DATA = "<!-- data -->";

  /** Graphviz, compiled to JavaScript. */
  private static final String LAYOUT_LIBRARY =
      "/META-INF/resources/webjars/viz.js-graphviz-java/2.1.3/lite.render.js";

  private HtmlReport() {}

  public static void write(Reports reports, Writer out) throws IOException {
    for (String line : text("page.html").lines().toList()) {
      Matcher style = STYLE.matcher(line.strip());
      Matcher script = SCRIPT.matcher(line.strip());
      if (style.matches()) {
        out.write("<style>\n" + text(style.group(1)) + "</style>\n");
      } else if (script.matches()) {
        out.write("<script>\n" + text(script.group(1)) + "</script>\n");
      } else if (line.strip().equals(DATA)) {
        new PageData(reports, out).write();
        out.write("<script type=\"application/gzip\" id=\"graphviz\">");
        out.write(packed(LAYOUT_LIBRARY) + "</script>\n");
      } else {
        out.write(line + "\n");
      }
    }
  }

  private static String text(String resource) throws IOException {
    return new String(bytes(resource), UTF_8);
  }

  private static String packed(String resource) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(packed)) {
      gzip.write(bytes(resource));
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  private static byte[] bytes(String resource) throws IOException {
    try (InputStream in = HtmlReport.class.getResourceAsStream(resource)) {
      return Objects.requireNonNull(in, resource).readAllBytes();
    }
  }
}
