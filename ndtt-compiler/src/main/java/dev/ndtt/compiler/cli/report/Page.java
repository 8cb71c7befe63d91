package dev.ndtt.compiler.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.Properties;

/** Puts the figures, the style, the chart library and our scripts into one HTML file. */
final class Page {
  private static final String LIBRARY = "/META-INF/resources/webjars/chart.js/";
  private static final String LIBRARY_POM =
      "/META-INF/maven/org.webjars.npm/chart.js/pom.properties";

  private Page() {}

  static String of(Report.Contents contents) throws IOException {
    String scripts = resource("charts.js") + resource("diagram.js") + resource("report.js");
    // Users' text goes in last, so that nothing in it is taken for a placeholder.
    return resource("report.html")
        .replace("/*style*/", resource("report.css"))
        .replace("/*scripts*/", scripts)
        .replace("/*library*/", chartLibrary())
        .replace("/*contents*/", Json.of(contents));
  }

  private static String chartLibrary() throws IOException {
    Properties pom = new Properties();
    pom.load(new StringReader(resource(LIBRARY_POM)));
    String folder = LIBRARY + pom.getProperty("version");
    return "/* %s */\n%s"
        .formatted(
            resource(folder + "/LICENSE.md"),
            resource(folder + "/dist/chart.umd.min.js").replaceAll("//# sourceMappingURL=.*", ""));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IOException("the class path lacks " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
