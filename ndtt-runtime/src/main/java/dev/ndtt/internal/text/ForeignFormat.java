package dev.ndtt.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Pattern;

/** Files that users take for data but that are not text, known by their first bytes. */
enum ForeignFormat {
  WORKBOOK(
      "PK\\x03\\x04.*(\\[Content_Types\\]|_rels/|docProps/|xl/|opendocument).*|\\xd0\\xcf\\x11\\xe0.*",
      "a spreadsheet or another office document; save the sheet as CSV UTF-8, and give that file"),
  ZIP("PK\\x03\\x04.*", "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV"),
  PARQUET(
      "PAR1[\\x00-\\x1f].*",
      "a Parquet file; convert it to CSV, for example with"
          + " pandas.read_parquet(FILE).to_csv('log.csv', index=False)"),
  ARROW("ARROW1\\x00.*", "an Arrow or Feather file; convert it to CSV"),
  SQLITE("SQLite format 3\\x00.*", "an SQLite database; export the table as CSV"),
  NUMPY("\\x93NUMPY.*", "a NumPy array; save it as CSV with a header"),
  PICKLE(
      "\\x80[\\x02-\\x05][\\x95\\]}(c].*",
      "a Python pickle, which only the --data options of the ndtt command read"),
  PDF("%PDF-\\d.*", "a PDF document; export the data as CSV"),
  RICH_TEXT("\\{\\\\rtf.*", "rich text; save it as plain text"),
  TAR(".{257}ustar[\\x00 ].*", "a tar archive; unpack it first"),
  COMPRESSED(
      "(BZh[1-9]1AY|\\xfd7zXZ|\\x28\\xb5\\x2f\\xfd|7z\\xbc\\xaf|\\x04\\x22\\x4d\\x18|Rar!\\x1a).*",
      "compressed otherwise than by gzip; unpack it first"),
  GIT_POINTER(
      "version \\S+git-lfs\\S+\\s+oid .*",
      "a Git LFS pointer, not the data itself; run git lfs pull");

  private final Pattern start;
  private final String advice;

  ForeignFormat(String start, String advice) {
    this.start = Pattern.compile(start, Pattern.DOTALL);
    this.advice = advice;
  }

  /** Says what a file with these first bytes is, and what to do about it. */
  static Optional<String> advice(byte[] head) {
    String bytes = new String(head, StandardCharsets.ISO_8859_1);
    for (ForeignFormat format : values()) {
      if (format.start.matcher(bytes).matches()) {
        return Optional.of("this is " + format.advice);
      }
    }
    return Optional.empty();
  }
}
