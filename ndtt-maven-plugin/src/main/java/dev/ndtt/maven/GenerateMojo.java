package dev.ndtt.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Turns each program under src/main/ndtt into a Java class of the same package and name. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the parameters.
public final class GenerateMojo extends GeneratingMojo {
  /** Where the programs are. Its subfolders name their packages. */
  @Parameter(defaultValue = "${project.basedir}/src/main/ndtt")
  private File sourceDirectory;

  /** Where the Java files go. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/ndtt")
  private File outputDirectory;

  @Override
  void run() throws IOException {
    Path resources = target().resolve("generated-resources/ndtt");
    project.addCompileSourceRoot(outputDirectory.getPath());
    project.addResource(resource(resources));
    Path classes = Path.of(project.getBuild().getOutputDirectory());
    generate(sourceDirectory.toPath(), outputDirectory.toPath(), resources, classes);
  }
}
