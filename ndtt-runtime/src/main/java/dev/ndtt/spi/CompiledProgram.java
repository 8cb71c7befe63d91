package dev.ndtt.spi;

import java.io.IOException;
import java.io.InputStream;

/** The entry to a program's generated code. It has a public constructor with no arguments. */
public interface CompiledProgram {
  /** The resource that holds the schema, and with it the program's own facts. */
  String SCHEMA = "schema.json";

  /** The resource that holds the program's text, in UTF-8. */
  String SOURCE = "program.ndtt";

  /** The resource that holds the trained weights, if any were packed with the program. */
  String WEIGHTS = "weights.safetensors";

  /** The resource that holds the input facts, if any were packed with the program. */
  String FACTS = "facts.ndtt";

  /** The resource that holds the CUDA kernels, if the program was compiled with them. */
  String PTX = "kernels.ptx";

  /**
   * Opens one of the resources that belong to this program.
   *
   * @throws java.io.FileNotFoundException if it has none of that name
   */
  InputStream open(String resource) throws IOException;

  /** Returns the rules' joins over the given tables, one for each relation of the schema. */
  Joins newJoins(Table[] tables);
}
