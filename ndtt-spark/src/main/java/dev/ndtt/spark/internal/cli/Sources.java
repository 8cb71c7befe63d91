package dev.ndtt.spark.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ndtt.NdttException;
import dev.ndtt.compiler.cli.UsageException;
import dev.ndtt.internal.text.IoFaults;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Opens a log with one of Spark's readers. As for {@code ndtt}, the content decides which. */
final class Sources {
  private static final int HEAD_BYTES = 1 << 16;

  private Sources() {}

  /** Opens a file, a folder or a glob. Text stays text, so that {@code 07} is not {@code 7}. */
  static Dataset<Row> read(SparkSession session, String path) {
    if (path.isEmpty() || path.equals("-")) {
      throw new UsageException("Spark reads a log from files, not from '" + path + "'");
    }
    String head = head(session, path);
    DataFrameReader reader = session.read();
    if (head.startsWith("PAR1")) {
      return reader.parquet(path);
    }
    reader.option("mode", "FAILFAST");
    if (head.startsWith("{") || head.startsWith("[")) {
      return reader
          .option("primitivesAsString", true)
          .option("multiLine", head.startsWith("["))
          .json(path);
    }
    String header = head.lines().findFirst().orElse("");
    return reader
        .option("header", true)
        .option("enforceSchema", false)
        .option("escape", "\"")
        .option("ignoreLeadingWhiteSpace", true)
        .option("sep", separator(header))
        .csv(path);
  }

  private static String separator(String header) {
    return Stream.of(",", ";", "\t", "|")
        .max(Comparator.comparingInt(mark -> header.length() - header.replace(mark, "").length()))
        .orElseThrow();
  }

  /** Returns the start of the first file that is not blank. */
  private static String head(SparkSession session, String path) {
    Configuration hadoop = session.sparkContext().hadoopConfiguration();
    try {
      Path glob = new Path(path);
      FileStatus[] found = glob.getFileSystem(hadoop).globStatus(glob);
      if (found == null || found.length == 0) {
        throw new NdttException(path + ": there is no such file or folder");
      }
      // Spark's own listing leaves out hidden files and markers.
      String[] files = session.read().format("binaryFile").load(path).inputFiles();
      Arrays.sort(files);
      for (String file : files) {
        String head = head(new Path(URI.create(file)), hadoop);
        if (!head.isEmpty()) {
          return head;
        }
      }
    } catch (IOException e) {
      throw IoFaults.reading(path, e);
    }
    throw new NdttException(path + " has no rows of events");
  }

  private static String head(Path file, Configuration hadoop) throws IOException {
    CompressionCodec codec = new CompressionCodecFactory(hadoop).getCodec(file);
    try (InputStream stored = file.getFileSystem(hadoop).open(file);
        InputStream in = codec == null ? stored : codec.createInputStream(stored)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8).replace("\uFEFF", "").stripLeading();
    }
  }
}
