package dev.ndtt.internal.access;

import dev.ndtt.data.LogFormat;
import dev.ndtt.data.Sequence;
import dev.ndtt.infer.Accuracy;
import dev.ndtt.internal.read.Options;
import dev.ndtt.internal.read.Span;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.Reading;
import dev.ndtt.model.Model;
import dev.ndtt.model.Scoring;
import java.util.List;
import java.util.Map;

/** Takes the public classes apart, and puts them together, through what their packages grant. */
public final class Internals {
  public static final Grant<OfData> DATA = new Grant<>(LogFormat.class);
  public static final Grant<OfModel> MODEL = new Grant<>(Model.class);
  public static final Grant<OfInfer> INFER = new Grant<>(Accuracy.class);

  private Internals() {}

  /** What {@code dev.ndtt.data} grants. */
  public interface OfData {
    Options options(LogFormat format);

    Sequence sequence(Span span);
  }

  /** What {@code dev.ndtt.model} grants. */
  public interface OfModel {
    Model model(Engine engine, Map<String, String> notes);

    Engine engine(Model model);

    Reading reading(Scoring scoring);

    Integration integration(Scoring scoring, Integration defaults);
  }

  /** What {@code dev.ndtt.infer} grants. */
  public interface OfInfer {
    double[] part(Accuracy accuracy, int parts);

    Accuracy accuracy(List<double[]> parts, long seed);
  }

  public static Options options(LogFormat format) {
    return DATA.get().options(format);
  }

  public static Sequence sequence(Span span) {
    return DATA.get().sequence(span);
  }

  public static Model model(Engine engine, Map<String, String> notes) {
    return MODEL.get().model(engine, notes);
  }

  public static Engine engine(Model model) {
    return MODEL.get().engine(model);
  }

  public static Reading reading(Scoring scoring) {
    return MODEL.get().reading(scoring);
  }

  /** Returns the given defaults, less what was chosen otherwise. */
  public static Integration integration(Scoring scoring, Integration defaults) {
    return MODEL.get().integration(scoring, defaults);
  }

  /** Returns an accuracy as one of so many parts, which can be sent to another machine. */
  public static double[] part(Accuracy accuracy, int parts) {
    return INFER.get().part(accuracy, parts);
  }

  /** Joins what {@link #part} gave; no prediction may be added after. */
  public static Accuracy accuracy(List<double[]> parts, long seed) {
    return INFER.get().accuracy(parts, seed);
  }
}
