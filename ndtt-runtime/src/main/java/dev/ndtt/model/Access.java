package dev.ndtt.model;

import dev.ndtt.internal.access.Internals;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.Reading;
import java.util.Map;

/** What this package shows to the rest of NDTT, and not to users. */
final class Access implements Internals.OfModel {
  @Override
  public Model model(Engine engine, Map<String, String> notes) {
    return new Model(engine, notes);
  }

  @Override
  public Engine engine(Model model) {
    return model.engine();
  }

  @Override
  public Reading reading(Scoring scoring) {
    return scoring.reading();
  }

  @Override
  public Integration integration(Scoring scoring, Integration defaults) {
    return scoring.integration(defaults);
  }
}
