package dev.ndtt.internal.read;

import dev.ndtt.NdttException;
import dev.ndtt.data.Atom;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of one log, by column, at 16 bytes a row. They lie in pages, so that growing never
 * copies them and a long log needs no large block of memory.
 */
public final class Rows {
  private static final int PAGE_BITS = 13;
  private static final int IN_PAGE = (1 << PAGE_BITS) - 1;
  private static final int MAX_ROWS = 2_000_000_000;

  private final String file;
  private final List<Page> pages = new ArrayList<>();
  private int size;

  /** Spells the time of a row that has no line. */
  Clock clock = Clock.NUMBERS;

  Rows(String file) {
    this.file = file;
  }

  /** What a row holds beside its time and line. Rows of equal plain events share one. */
  record Content(Atom event, List<Mark> marks, boolean exogenous) {}

  private static final class Page {
    double[] times = new double[8];
    Content[] contents = new Content[8];
    int[] lines = new int[8];

    /** First each row's sequence, then its place in the sorted order, and at last nothing. */
    int[] keys = new int[8];

    void resize(int capacity) {
      times = Arrays.copyOf(times, capacity);
      contents = Arrays.copyOf(contents, capacity);
      lines = Arrays.copyOf(lines, capacity);
      keys = Arrays.copyOf(keys, capacity);
    }
  }

  void add(int sequence, double time, Content content, int line) {
    if (size == MAX_ROWS) {
      throw new NdttException(file + ": a log has at most " + Words.count(MAX_ROWS, "row"));
    }
    int slot = size & IN_PAGE;
    if (slot == 0) {
      pages.add(new Page());
    }
    Page page = page(size);
    if (slot == page.times.length) {
      page.resize(size > IN_PAGE ? IN_PAGE + 1 : 2 * slot);
    }
    page.times[slot] = time;
    page.contents[slot] = content;
    page.lines[slot] = line;
    page.keys[slot] = sequence;
    size++;
  }

  int size() {
    return size;
  }

  public double time(int row) {
    return page(row).times[row & IN_PAGE];
  }

  public Atom event(int row) {
    return page(row).contents[row & IN_PAGE].event();
  }

  public List<Mark> marks(int row) {
    return page(row).contents[row & IN_PAGE].marks();
  }

  public boolean exogenous(int row) {
    return page(row).contents[row & IN_PAGE].exogenous();
  }

  /** Returns a row's line in the file, or 0 if lines would not tell the rows apart. */
  public int line(int row) {
    return page(row).lines[row & IN_PAGE];
  }

  /** Names a place by its line, or else by its sequence and time. */
  public String where(int line, String sequence, double time) {
    if (line > 0) {
      return file + ":" + line;
    }
    String place = "sequence " + sequence + ", time " + clock.format(time);
    return file.isEmpty() ? place : file + ", " + place;
  }

  void setTime(int row, double time) {
    page(row).times[row & IN_PAGE] = time;
  }

  int key(int row) {
    return page(row).keys[row & IN_PAGE];
  }

  void setKey(int row, int key) {
    page(row).keys[row & IN_PAGE] = key;
  }

  /** Moves each row of {@code [from, to)} to the place that its key gives, in place. */
  void moveToKeys(int from, int to) {
    for (int row = from; row < to; row++) {
      while (key(row) != row) {
        swap(row, key(row));
      }
    }
  }

  void dropKeys() {
    int[] none = new int[0];
    pages.forEach(page -> page.keys = none);
  }

  private void swap(int a, int b) {
    Page first = page(a);
    Page second = page(b);
    int i = a & IN_PAGE;
    int j = b & IN_PAGE;
    double time = first.times[i];
    first.times[i] = second.times[j];
    second.times[j] = time;
    Content content = first.contents[i];
    first.contents[i] = second.contents[j];
    second.contents[j] = content;
    int line = first.lines[i];
    first.lines[i] = second.lines[j];
    second.lines[j] = line;
    int key = first.keys[i];
    first.keys[i] = second.keys[j];
    second.keys[j] = key;
  }

  private Page page(int row) {
    return pages.get(row >>> PAGE_BITS);
  }
}
