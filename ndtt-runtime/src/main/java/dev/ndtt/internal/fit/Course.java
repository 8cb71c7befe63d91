package dev.ndtt.internal.fit;

import dev.ndtt.data.Sequence;
import dev.ndtt.internal.score.Engine;
import dev.ndtt.internal.score.Integration;
import dev.ndtt.internal.score.Reading;
import java.util.List;

/** All that decides the weights after each step. The engine's weights are the ones that change. */
public record Course(
    Engine engine,
    List<Sequence> sequences,
    Reading reading,
    Integration integration,
    Plan plan,
    long seed) {}
