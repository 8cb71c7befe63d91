package dev.ndtt.compiler;

import dev.ndtt.compiler.emit.cuda.CudaEmitter;
import dev.ndtt.internal.schema.SchemaCodec;
import dev.ndtt.spi.CompiledProgram;
import dev.ndtt.spi.Joins;
import dev.ndtt.spi.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;

/**
 * A program that was compiled on the fly. Its PTX is made only when a GPU asks for it, so that a
 * machine with no driver is told so at once, and never waits for nvcc.
 *
 * @param nvcc turns CUDA source into PTX
 */
record KernelsOnDemand(CompiledProgram program, Function<String, byte[]> nvcc)
    implements CompiledProgram {
  @Override
  public InputStream open(String resource) throws IOException {
    if (!resource.equals(PTX)) {
      return program.open(resource);
    }
    try (InputStream schema = program.open(SCHEMA)) {
      return new ByteArrayInputStream(nvcc.apply(CudaEmitter.emit(SchemaCodec.read(schema))));
    }
  }

  @Override
  public Joins newJoins(Table[] tables) {
    return program.newJoins(tables);
  }
}
