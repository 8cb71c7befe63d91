package dev.ndtt.typed;

import static com.google.testing.compile.CompilationSubject.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.File;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import javax.tools.JavaFileObject;

/** Compiles and runs an application's code against a jar of {@code match.ndtt}. */
final class Clients {
  static final Path FOLDER = Path.of("src/test/resources/typed");

  private Clients() {}

  static Compilation compile(Path jar, JavaFileObject source) {
    String classPath = jar + File.pathSeparator + System.getProperty("java.class.path");
    return Compiler.javac()
        .withOptions("-proc:none", "-implicit:none", "-classpath", classPath)
        .compile(source);
  }

  /** Runs {@code MatchClient}, which makes its own assertions, and returns its result. */
  static double run(Path jar, Path scratch) throws Exception {
    String source = Files.readString(FOLDER.resolve("MatchClient.java"));
    Compilation compiled = compile(jar, JavaFileObjects.forSourceString("MatchClient", source));
    assertThat(compiled).succeeded();
    Path classes = Files.createTempDirectory(scratch, "client");
    try (InputStream in = compiled.generatedFiles().get(0).openInputStream()) {
      Files.copy(in, classes.resolve("MatchClient.class"));
    }
    try (URLClassLoader loader = loader(jar, classes)) {
      Object client =
          loader.loadClass("MatchClient").getConstructor(Path.class).newInstance(scratch);
      return (Double) ((Callable<?>) client).call();
    }
  }

  static URLClassLoader loader(Path... entries) throws MalformedURLException {
    URL[] urls = new URL[entries.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = entries[i].toUri().toURL();
    }
    return new URLClassLoader(urls, Clients.class.getClassLoader());
  }
}
