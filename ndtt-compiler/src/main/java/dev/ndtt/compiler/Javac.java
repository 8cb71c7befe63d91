package dev.ndtt.compiler;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Runs the JDK's compiler in this process, from memory to memory, against the runtime alone. */
final class Javac {
  private static final int RELEASE = 17;

  private Javac() {}

  /** Returns the class files of the given sources. Both go by their paths. */
  static SortedMap<String, byte[]> compile(Map<String, String> sources) {
    return compile(ToolProvider.getSystemJavaCompiler(), sources);
  }

  static SortedMap<String, byte[]> compile(
      @Nullable JavaCompiler javac, Map<String, String> sources) {
    if (javac == null) {
      throw new NdttException(
          "compiling a program needs a JDK, but the Java in "
              + System.getProperty("java.home")
              + " is only a runtime; point JAVA_HOME at a JDK, or use a jar that"
              + " ndtt-compile --jar made elsewhere");
    }
    List<String> options = new ArrayList<>(List.of("-proc:none", "-implicit:none", "-g"));
    if (Runtime.version().feature() > RELEASE) {
      options.addAll(List.of("--release", Integer.toString(RELEASE)));
    }
    List<Source> units = new ArrayList<>();
    sources.forEach((path, text) -> units.add(new Source(path, text)));
    StringWriter log = new StringWriter();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, Locale.ROOT, UTF_8)) {
      files.setLocationFromPaths(
          StandardLocation.CLASS_PATH, List.of(Build.location(CompiledProgram.class)));
      files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      Output output = new Output(files);
      if (!javac.getTask(log, output, null, options, null, units).call()) {
        throw new IllegalStateException("the generated code does not compile:\n" + log);
      }
      return output.classes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Source extends SimpleJavaFileObject {
    private final String text;

    Source(String path, String text) {
      super(URI.create("memory:///" + path), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }
  }

  private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
    final SortedMap<String, byte[]> classes = new TreeMap<>();

    Output(JavaFileManager files) {
      super(files);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        Location location, String className, JavaFileObject.Kind kind, FileObject sibling) {
      String path = className.replace('.', '/') + kind.extension;
      return new SimpleJavaFileObject(URI.create("memory:///" + path), kind) {
        @Override
        public OutputStream openOutputStream() {
          return new ByteArrayOutputStream() {
            @Override
            public void close() {
              classes.put(path, toByteArray());
            }
          };
        }
      };
    }
  }
}
