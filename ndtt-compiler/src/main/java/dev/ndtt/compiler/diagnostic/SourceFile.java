package dev.ndtt.compiler.diagnostic;

/**
 * The text of a program.
 *
 * @param name what messages call the file
 * @param text kept without a byte-order mark, and with every line end as a line feed
 */
public record SourceFile(String name, String text) {
  /** Takes text as any editor saves it. */
  public SourceFile {
    text = text.startsWith("\uFEFF") ? text.substring(1) : text;
    text = text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Returns the name without its folders, which must not reach what is generated and shipped. */
  public String fileName() {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }
}
