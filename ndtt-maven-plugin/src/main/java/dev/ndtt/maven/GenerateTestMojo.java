package dev.ndtt.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Turns each program under src/test/ndtt into a Java class for the tests alone. */
@Mojo(
    name = "generate-test",
    defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven fills the parameters.
public final class GenerateTestMojo extends GeneratingMojo {
  /** Where the tests' programs are. Its subfolders name their packages. */
  @Parameter(defaultValue = "${project.basedir}/src/test/ndtt")
  private File testSourceDirectory;

  /** Where the Java files go. */
  @Parameter(defaultValue = "${project.build.directory}/generated-test-sources/ndtt")
  private File testOutputDirectory;

  @Override
  void run() throws IOException {
    Path resources = target().resolve("generated-test-resources/ndtt");
    project.addTestCompileSourceRoot(testOutputDirectory.getPath());
    project.addTestResource(resource(resources));
    Path classes = Path.of(project.getBuild().getTestOutputDirectory());
    generate(testSourceDirectory.toPath(), testOutputDirectory.toPath(), resources, classes);
  }
}
