package dev.ndtt.maven;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.Compilation;
import dev.ndtt.compiler.diagnostic.Diagnostic;
import dev.ndtt.internal.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import javax.inject.Inject;
import org.apache.maven.plugins.annotations.Parameter;
import org.sonatype.plexus.build.incremental.BuildContext;

/**
 * The work of both generating goals. They compile every program on every build, which is quick, and
 * write only what differs, so there is no record of options or times that could go stale.
 */
@SuppressWarnings("NullAway.Init") // Maven fills the parameters.
abstract class GeneratingMojo extends NdttMojo {
  /** Whether a warning about a program fails the build. */
  @Parameter(property = "ndtt.failOnWarning", defaultValue = "false")
  private boolean failOnWarning;

  /** Whether to add each program's CUDA kernels, which needs nvcc. */
  @Parameter(property = "ndtt.cuda", defaultValue = "false")
  private boolean cuda;

  @Inject private BuildContext ide;

  final void generate(Path programs, Path sources, Path resources, Path classes)
      throws IOException {
    defaultToJava17();
    Outputs outputs = outputs(classes);
    List<String> faults = new ArrayList<>();
    List<ProgramFile> found = ProgramFile.under(programs, excludes);
    for (ProgramFile program : found) {
      Compilation compilation = program.compile(getLog()::warn);
      for (Diagnostic diagnostic : compilation.diagnostics()) {
        if (diagnostic.isError() || failOnWarning) {
          faults.add(inMavenForm(diagnostic));
        } else {
          getLog().warn(inMavenForm(diagnostic));
        }
      }
      if (compilation.succeeded()) {
        outputs.addSources(sources, compilation.sources());
        outputs.addResources(resources, (cuda ? compilation.withCuda() : compilation).resources());
        outputs.addResources(resources, program.companions(compilation, getLog()::warn));
      }
    }
    if (!faults.isEmpty()) {
      faults.forEach(getLog()::error);
      throw new NdttException(
          Words.count(faults.size(), "mistake")
              + " in the rules; the first is\n"
              + faults.get(0).lines().findFirst().orElse(""));
    }
    int changed = outputs.commit();
    if (changed > 0) {
      List.of(sources, resources).forEach(folder -> ide.refresh(folder.toFile()));
    }
    String outcome = changed == 0 ? "nothing to update" : Words.count(changed, "file") + " updated";
    getLog().info(Words.count(found.size(), "program") + " in " + programs + ": " + outcome);
  }

  /** Generated code has records, and Maven 3.8 compiles for Java 5 unless it is told otherwise. */
  private void defaultToJava17() {
    Properties properties = project.getProperties();
    String level =
        properties.getProperty(
            "maven.compiler.release", properties.getProperty("maven.compiler.source", "17"));
    properties.putIfAbsent("maven.compiler.source", level);
    properties.putIfAbsent("maven.compiler.target", level);
  }

  /** Starts with {@code file:[line,column]}, as javac's messages do, which editors can follow. */
  private static String inMavenForm(Diagnostic diagnostic) {
    String rendered = diagnostic.render();
    return diagnostic.place().file()
        + ":["
        + diagnostic.span().line()
        + ","
        + diagnostic.span().column()
        + "] "
        + diagnostic.message()
        + rendered.substring(rendered.indexOf('\n'));
  }
}
