package dev.ndtt.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.internal.store.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The files of one execution. A ledger lists them, and what Maven makes of them in the class
 * folder, so that the next build can delete the stale ones and no file of anyone else's.
 */
final class Outputs {
  private static final String LEDGERS = "ndtt/ledgers";
  private static final String HEADER = "ndtt ledger 1";
  private static final String CLASS = ".class";

  private final Path target;
  private final Path jar;
  private final Path ledger;
  private final Path classes;
  private final SortedMap<Path, byte[]> contents = new TreeMap<>();

  /** For each file, the class or the copy that Maven will make of it. */
  private final Map<Path, Path> products = new HashMap<>();

  Outputs(String owner, Path target, Path classes, Path jar) {
    this.target = target;
    this.jar = jar;
    this.ledger = target.resolve(LEDGERS).resolve(owner);
    this.classes = classes;
  }

  /** Deletes the files of each execution that is no longer in the project. */
  static void discardAllBut(Set<String> owners, Path target, Path jar) throws IOException {
    for (Path ledger : list(target.resolve(LEDGERS))) {
      if (!owners.contains(ledger.getFileName().toString())) {
        for (Path file : read(ledger, target)) {
          deleteStale(file, target, jar);
        }
        Files.delete(ledger);
      }
    }
  }

  void addSources(Path root, Map<String, String> sources) {
    sources.forEach(
        (path, text) ->
            add(root.resolve(path), text.getBytes(UTF_8), path.replaceAll("\\.java$", CLASS)));
  }

  void addResources(Path root, Map<String, byte[]> resources) {
    resources.forEach((path, bytes) -> add(root.resolve(path), bytes, path));
  }

  private void add(Path file, byte[] bytes, String product) {
    contents.put(file.normalize(), bytes);
    products.put(file.normalize(), classes.resolve(product).normalize());
  }

  /** Makes the disk match what was added, and returns the number of files written or deleted. */
  int commit() throws IOException {
    SortedSet<Path> owned = new TreeSet<>(contents.keySet());
    owned.addAll(products.values());
    int changed = 0;
    for (Path file : read(ledger, target)) {
      if (!owned.contains(file) && deleteStale(file, target, jar)) {
        changed++;
      }
    }
    // The ledger goes first, so that a build which is stopped leaves no file unlisted. Its paths
    // are relative, so that a copy of the project never deletes the original's files.
    String lines =
        owned.stream().map(file -> target.relativize(file) + "\n").collect(Collectors.joining());
    update(ledger, (HEADER + "\n" + lines).getBytes(UTF_8));
    for (Map.Entry<Path, byte[]> file : contents.entrySet()) {
      if (update(file.getKey(), file.getValue())) {
        delete(products.getOrDefault(file.getKey(), file.getKey()), target);
        changed++;
      }
    }
    return changed;
  }

  /** Writes a file unless it already holds those bytes, and tells whether it did. */
  static boolean update(Path file, byte[] bytes) throws IOException {
    if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), bytes)) {
      return false;
    }
    AtomicFile.write(file, bytes);
    return true;
  }

  private static List<Path> read(Path ledger, Path target) throws IOException {
    List<String> lines = Files.exists(ledger) ? Files.readAllLines(ledger) : List.of();
    if (lines.indexOf(HEADER) != 0) {
      return List.of();
    }
    return lines.stream().skip(1).map(line -> target.resolve(line).normalize()).toList();
  }

  /** The jar goes too, because Maven packs it again only if it finds a file that is newer. */
  private static boolean deleteStale(Path file, Path target, Path jar) throws IOException {
    if (Files.exists(file)) {
      Files.deleteIfExists(jar);
    }
    return delete(file, target);
  }

  /** Deletes a file, a class with its nested classes, and the folders that this leaves empty. */
  private static boolean delete(Path file, Path target) throws IOException {
    if (!Files.deleteIfExists(file)) {
      return false;
    }
    String name = file.getFileName().toString();
    Path folder = file.resolveSibling("");
    if (name.endsWith(CLASS)) {
      String nested = name.substring(0, name.length() - CLASS.length()) + "$";
      for (Path sibling : list(folder)) {
        if (sibling.getFileName().toString().startsWith(nested)) {
          Files.delete(sibling);
        }
      }
    }
    while (folder.startsWith(target) && !folder.equals(target) && list(folder).isEmpty()) {
      Files.delete(folder);
      folder = folder.resolveSibling("");
    }
    return true;
  }

  private static List<Path> list(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
