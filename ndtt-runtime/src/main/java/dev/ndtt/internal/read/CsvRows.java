package dev.ndtt.internal.read;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.ndtt.NdttException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table that hold anything, with their cells trimmed. */
final class CsvRows {
  private final Iterator<CsvRecord> records;
  private final String file;
  private int line;

  /** A row and the line on which it starts. */
  record Row(int line, List<String> cells, boolean isComment) {

    /** Returns the number of cells up to the last that holds anything. */
    int width() {
      int width = cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }

  CsvRows(Reader in, String file, char separator, boolean atoms) {
    this.file = file;
    this.records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .ofCsvRecord(new CsvRepair(in, file, separator, atoms))
            .iterator();
  }

  /** Returns the next row, or null after the last. */
  @Nullable Row next() throws IOException {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = (int) Math.min(record.getStartingLineNumber(), Integer.MAX_VALUE);
        List<String> cells = new ArrayList<>(record.getFieldCount());
        for (int i = 0; i < record.getFieldCount(); i++) {
          cells.add(Spelling.trim(record.getField(i)));
        }
        Row row = new Row(line, cells, record.getField(0).startsWith(CsvRepair.COMMENT));
        if (row.width() > 0) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof NdttException fault) {
        throw fault;
      }
      throw new NdttException(
          file + ":" + (line + 1) + ": a row has at most 16,384 cells and 16 million characters",
          e);
    }
  }
}
