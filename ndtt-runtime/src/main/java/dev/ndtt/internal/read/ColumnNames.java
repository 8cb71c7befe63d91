package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.internal.text.Words;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Finds columns in a header, whatever their case, spacing or usual synonym. */
public final class ColumnNames {
  /** Each entry lists names of one rank; a header with two of the best rank is ambiguous. */
  static final List<String> TIME =
      List.of(
          "time",
          "timestamp datetime eventtime eventtimestamp timetimestamp ts t unixtime",
          "date eventdate when at occurredat createdat created starttime timesincestart",
          "seconds second secs minutes minute hours hour days day elapsed");

  static final List<String> SEQUENCE =
      List.of(
          "sequence",
          "sequenceid sequencename seqid seqidx",
          "session sessionid case caseid caseconceptname trace traceid episode episodeid",
          "seq series seriesid stream streamid trajectory trajectoryid");

  static final List<String> EVENT =
      List.of(
          "event", "eventname eventtype events atom", "action activity conceptname", "type name");

  private static final Pattern UNIT_OR_PUNCTUATION =
      Pattern.compile("(?<=.)[(\\[][^(\\[]*[)\\]]$|[^\\p{L}\\p{N}\\p{M}]");

  private final List<String> header;
  private final List<String> keys;

  public ColumnNames(List<String> header) {
    this.header = header;
    this.keys = header.stream().map(ColumnNames::key).toList();
  }

  /** Reduces {@code "Event Time (UTC)"} to {@code eventtime}. */
  static String key(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    return UNIT_OR_PUNCTUATION.matcher(plain).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns the column of this name, spelt exactly or else loosely, or -1. */
  public int named(String name) {
    List<Integer> found = positions(header, List.of(name.strip()));
    if (found.isEmpty() && !key(name).isEmpty()) {
      found = positions(keys, List.of(key(name)));
    }
    return only(found, "rename one of them");
  }

  /** Returns the column of the best rank, or -1. Only the first rank may be a column in use. */
  int usual(List<String> ranks, List<Integer> inUse, String advice) {
    for (int rank = 0; rank < ranks.size(); rank++) {
      List<Integer> found = positions(keys, List.of(ranks.get(rank).split(" ")));
      if (rank > 0) {
        found.removeAll(inUse);
      }
      if (!found.isEmpty()) {
        return only(found, advice);
      }
    }
    return -1;
  }

  private int only(List<Integer> found, String advice) {
    if (found.size() > 1) {
      throw new Ambiguous(
          "the columns "
              + Words.list(found.stream().map(header::get).toList())
              + " could each be meant; "
              + advice);
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  private static List<Integer> positions(List<String> names, List<String> wanted) {
    List<Integer> found = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (wanted.contains(names.get(i))) {
        found.add(i);
      }
    }
    return found;
  }

  /** Several columns fit one part; the row is a header all the same. */
  static final class Ambiguous extends NdttException {
    private static final long serialVersionUID = 1L;

    Ambiguous(String message) {
      super(message);
    }
  }
}
