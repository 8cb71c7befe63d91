package dev.ndtt.internal.weights;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.internal.schema.Relation;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.store.Safetensors.Contents;
import dev.ndtt.internal.store.Safetensors.Entry;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Weights as the contents of a safetensors file. All its metadata is optional. */
public final class WeightsFile {
  private static final int FORMAT_VERSION = 1;
  private static final String VERSION = "ndtt.format_version";
  private static final String KIND = "ndtt.kind";
  private static final String WEIGHTS = "weights";
  private static final String FINGERPRINT = "ndtt.fingerprint";
  private static final String DIMENSIONS = "ndtt.dimensions";
  private static final String TIME = "ndtt.time";
  private static final String TIME_UNIT = "ndtt.time_unit";
  private static final String SEED = "ndtt.seed";
  private static final String BASE_SCORE = "ndtt.base_score.";
  private static final String NOTE = "ndtt.note.";

  private WeightsFile() {}

  /** Returns what to write, with free notes. */
  public static Contents encode(Weights weights, Map<String, String> notes) {
    Schema schema = weights.schema();
    Map<String, String> metadata = header(WEIGHTS);
    metadata.put(FINGERPRINT, schema.fingerprint());
    metadata.put(DIMENSIONS, dimensions(schema));
    metadata.put(TIME, time(schema));
    metadata.put(TIME_UNIT, Double.toString(weights.start().timeUnit()));
    metadata.put(SEED, Long.toString(weights.start().seed()));
    weights.start().baseScores().forEach((key, x) -> metadata.put(BASE_SCORE + key, x.toString()));
    notes.forEach((key, note) -> metadata.put(NOTE + key, note));
    return new Contents(weights.entries(), metadata);
  }

  /**
   * Checks a file's contents against a program.
   *
   * @param seed is used if the file names none
   */
  public static Weights decode(
      Contents contents, String file, Schema schema, long seed, Consumer<String> warnings) {
    Map<String, String> metadata = contents.metadata();
    checkHeader(metadata, file, WEIGHTS);
    if (!metadata.getOrDefault(TIME, time(schema)).equals(time(schema))) {
      throw new NdttException(
          "%s: these weights are for %s time, and %s is in %s time; see --time"
              .formatted(file, metadata.get(TIME), schema.sourceName(), time(schema)));
    }
    Uses uses = new Uses(schema);
    Map<String, Entry> tensors = new TreeMap<>();
    contents
        .tensors()
        .forEach((key, entry) -> tensors.put(fit(key, entry, uses, file, schema, metadata), entry));
    if (!metadata.getOrDefault(FINGERPRINT, schema.fingerprint()).equals(schema.fingerprint())) {
      warnings.accept(
          "warning: %s was trained with other rules than those of %s; a default name such as"
                  .formatted(file, schema.sourceName())
              + " params(3,bias) goes by its rule's number, and may now mean something else");
    }
    return new Weights(schema, uses, start(metadata, file, seed), tensors);
  }

  /** Returns the free notes. */
  public static Map<String, String> notes(Map<String, String> metadata) {
    return under(NOTE, metadata);
  }

  /** Returns the metadata that every file of NDTT's starts from. */
  public static Map<String, String> header(String kind) {
    return new TreeMap<>(Map.of(VERSION, Integer.toString(FORMAT_VERSION), KIND, kind));
  }

  /** Refuses a file of another kind, or of a later format. */
  public static void checkHeader(Map<String, String> metadata, String file, String kind) {
    String version = metadata.getOrDefault(VERSION, "1");
    if (!version.equals(Integer.toString(FORMAT_VERSION))) {
      throw new NdttException(
          "%s: it has format version %s, and this NDTT reads version %s; use a later NDTT"
              .formatted(file, version, FORMAT_VERSION));
    }
    String found = metadata.getOrDefault(KIND, WEIGHTS);
    if (!found.equals(kind)) {
      throw new NdttException("%s: it is a %s file, not a %s file".formatted(file, found, kind));
    }
  }

  /** Returns the entries whose keys start with a prefix, without it. */
  public static <T> Map<String, T> under(String prefix, Map<String, T> entries) {
    Map<String, T> found = new TreeMap<>();
    entries.forEach(
        (key, value) -> {
          if (key.startsWith(prefix)) {
            found.put(key.substring(prefix.length()), value);
          }
        });
    return found;
  }

  /** Returns the canonical spelling of a key that fits the program. */
  private static String fit(
      String key,
      Entry entry,
      Uses uses,
      String file,
      Schema schema,
      Map<String, String> metadata) {
    Optional<Atom> name = parse(key);
    Optional<Uses.Use> use = name.flatMap(uses::of);
    if (use.isEmpty()) {
      throw new NdttException(
          "%s: its tensor %s is no parameter of %s; are these another program's weights?"
              .formatted(file, key, schema.sourceName()));
    }
    if (!use.get().name().shape().equals(entry.shape())) {
      String trained = metadata.getOrDefault(DIMENSIONS, dimensions(schema));
      throw new NdttException(
          "%s: its tensor %s has the shape %s, and %s needs %s; %s"
              .formatted(
                  file,
                  key,
                  entry.shape(),
                  schema.sourceName(),
                  use.get().name().shape(),
                  trained.equals(dimensions(schema))
                      ? "are these another program's weights?"
                      : "it was trained with the dimensions {" + trained + "}"));
    }
    return name.get().toString();
  }

  private static Optional<Atom> parse(String key) {
    try {
      return Optional.of(Atom.parse(key));
    } catch (NdttException notAnAtom) {
      return Optional.empty();
    }
  }

  private static Start start(Map<String, String> metadata, String file, long seed) {
    try {
      Map<String, Double> baseScores = new TreeMap<>();
      under(BASE_SCORE, metadata).forEach((key, x) -> baseScores.put(key, Double.valueOf(x)));
      double unit = Double.parseDouble(metadata.getOrDefault(TIME_UNIT, "1"));
      if (!(unit > 0
          && Double.isFinite(unit)
          && baseScores.values().stream().allMatch(Double::isFinite))) {
        throw new NumberFormatException("its time unit or a base score is out of range");
      }
      return new Start(
          Long.parseLong(metadata.getOrDefault(SEED, Long.toString(seed))), unit, baseScores);
    } catch (NumberFormatException e) {
      throw new NdttException(file + ": its metadata is damaged: " + e.getMessage(), e);
    }
  }

  private static String time(Schema schema) {
    return schema.discrete() ? "discrete" : "continuous";
  }

  private static String dimensions(Schema schema) {
    return schema.relations().stream()
        .filter(relation -> relation.dimension() > 0)
        .collect(Collectors.toMap(Relation::functor, Relation::dimension, Math::max, TreeMap::new))
        .entrySet()
        .stream()
        .map(Object::toString)
        .collect(Collectors.joining(","));
  }
}
