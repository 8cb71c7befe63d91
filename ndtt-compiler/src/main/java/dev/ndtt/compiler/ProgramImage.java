package dev.ndtt.compiler;

import dev.ndtt.NdttException;
import dev.ndtt.spi.CompiledProgram;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A compiled program in memory. It holds no file open, so its origin may be replaced or deleted.
 *
 * @param entryClass the name of its {@link CompiledProgram}
 * @param files classes and resources, by their paths on a class path
 */
record ProgramImage(String entryClass, Map<String, byte[]> files) {
  /**
   * Loads the classes in a loader of their own.
   *
   * @param origin names the program in a message
   */
  CompiledProgram load(String origin) {
    try {
      ClassLoader loader = new Loader(files);
      return loader
          .loadClass(entryClass)
          .asSubclass(CompiledProgram.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      throw misfit(origin, e);
    }
  }

  static NdttException misfit(String origin, Throwable failure) {
    String cause =
        failure instanceof UnsupportedClassVersionError
            ? "was compiled for a newer Java than this one ("
                + Runtime.version().feature()
                + "); run it on that Java, or build it for release 17"
            : "has classes that are damaged or do not fit this version of NDTT; compile it again";
    return new NdttException(origin + ": " + cause, failure);
  }

  /** Prefers its own files, as the class path may hold another program of the same name. */
  private static final class Loader extends ClassLoader {
    private final Map<String, byte[]> files;

    Loader(Map<String, byte[]> files) {
      super(CompiledProgram.class.getClassLoader());
      this.files = files;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      byte[] code = files.get(name.replace('.', '/') + ".class");
      if (code == null) {
        return super.loadClass(name, resolve);
      }
      synchronized (getClassLoadingLock(name)) {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, code, 0, code.length);
      }
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
      byte[] bytes = files.get(name);
      return bytes == null ? null : new ByteArrayInputStream(bytes);
    }
  }
}
