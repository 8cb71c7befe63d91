package dev.ndtt.internal.weights;

import dev.ndtt.data.Atom;
import dev.ndtt.internal.graph.Matrix;
import dev.ndtt.internal.graph.Tensor;
import dev.ndtt.internal.schema.Schema;
import dev.ndtt.internal.store.Safetensors.Entry;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The tensors of one model. A name with variables stands for any number of tensors, so one that is
 * not there yet comes into being, with its initial value, when a graph first needs it. Safe for
 * many threads.
 */
public final class Weights {
  private final Schema schema;
  private final Uses uses;
  private final Start start;
  private final InitialValues initialValues;
  private final Map<String, Tensor> tensors = new ConcurrentHashMap<>();
  private final Set<String> initialised = ConcurrentHashMap.newKeySet();

  /** Keyed by the same matrix with the id 0. */
  private final Map<Matrix, Matrix> matrices = new ConcurrentHashMap<>();

  private final AtomicInteger nextMatrix = new AtomicInteger();

  /** Makes weights that hold copies of the given tensors, which must fit the program. */
  public Weights(Schema schema, Uses uses, Start start, Map<String, Entry> given) {
    this.schema = schema;
    this.uses = uses;
    this.start = start;
    this.initialValues = new InitialValues(schema, start);
    given.forEach(
        (name, entry) -> tensors.put(name, new Tensor(name, entry.shape(), entry.values())));
  }

  public Schema schema() {
    return schema;
  }

  public Uses uses() {
    return uses;
  }

  public Start start() {
    return start;
  }

  /** Returns the tensor of a name that the program can use. */
  public Tensor tensor(Atom name) {
    return tensors.computeIfAbsent(
        name.toString(),
        key -> {
          Uses.Use use = uses.of(name).orElseThrow();
          initialised.add(key);
          return new Tensor(key, use.name().shape(), initialValues.of(key, use));
        });
  }

  /** Returns a part of a tensor; the same part is always the same object. */
  public Matrix matrix(Tensor tensor, int first, int blocks, int stride, int outputs, int inputs) {
    return matrices.computeIfAbsent(
        new Matrix(0, tensor, first, blocks, stride, outputs, inputs),
        key ->
            new Matrix(
                nextMatrix.getAndIncrement(), tensor, first, blocks, stride, outputs, inputs));
  }

  /** Brings into being every tensor whose name has no variables. */
  public void completeGroundNames() {
    uses.ground().keySet().forEach(this::tensor);
  }

  public Collection<Tensor> tensors() {
    return tensors.values();
  }

  /** Returns, sorted, the names of the tensors that were not given and have been needed since. */
  public List<String> initialised() {
    return initialised.stream().sorted().toList();
  }

  /** Returns a copy of all tensors. */
  public Map<String, Entry> entries() {
    Map<String, Entry> entries = new TreeMap<>();
    tensors.forEach(
        (name, tensor) -> entries.put(name, new Entry(tensor.shape(), tensor.copyOfValues())));
    return entries;
  }
}
