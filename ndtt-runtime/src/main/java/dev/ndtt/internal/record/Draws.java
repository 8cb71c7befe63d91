package dev.ndtt.internal.record;

import dev.ndtt.NdttException;
import dev.ndtt.data.Mark;
import dev.ndtt.internal.record.Groups.Choice;
import dev.ndtt.internal.record.Groups.Head;
import dev.ndtt.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/**
 * The choices under one event, while they are being drawn. Which groups a member triggers is known
 * only once it is drawn, and a draw needs a run of the graph, so the tree grows a level a round.
 */
final class Draws {
  /** Within the nesting that a log may have, at two levels of JSON for a mark. */
  private static final int MOST_LEVELS = 240;

  private static final int MOST_CHOICES = 1_000_000;

  private final List<Draw> draws = new ArrayList<>();
  private boolean visited;

  private static final class Draw {
    final Choice choice;

    /** Where each member's score will be. */
    final int[] slots;

    final Draws under = new Draws();
    int member;

    Draw(Choice choice, int[] slots) {
      this.choice = choice;
      this.slots = slots;
    }
  }

  /** The choices of a step that wait for their scores. */
  static final class Round {
    private final List<Draw> waiting = new ArrayList<>();
    private int levels;
    private int choices;

    /** Draws them, and returns whether there were any. */
    boolean draw(float[] outputs, SplittableRandom random) {
      if (waiting.isEmpty()) {
        return false;
      }
      choices += waiting.size();
      if (++levels > MOST_LEVELS || choices > MOST_CHOICES) {
        throw new NdttException(
            "the choices under one event pass %s or %s, at the group %s; make none likelier there"
                .formatted(
                    Words.count(MOST_LEVELS, "level"),
                    Words.count(MOST_CHOICES, "mark"),
                    waiting.get(0).choice.group().atom()));
      }
      waiting.forEach(draw -> draw.member = softmaxDraw(draw.slots, outputs, random));
      waiting.clear();
      return true;
    }

    /** The largest of the scores plus Gumbel noise is a draw from their softmax. */
    private static int softmaxDraw(int[] slots, float[] outputs, SplittableRandom random) {
      int best = 0;
      double largest = Double.NEGATIVE_INFINITY;
      for (int member = 0; member < slots.length; member++) {
        double noisy = outputs[slots[member]] - Math.log(random.nextExponential());
        if (noisy > largest) {
          largest = noisy;
          best = member;
        }
      }
      return best;
    }
  }

  /** Puts the choices in the round the first time, and later passes on the members drawn. */
  void visit(
      List<Choice> choices,
      Round round,
      ToIntFunction<Head> score,
      BiConsumer<Head, Draws> descend) {
    for (int i = 0; i < choices.size(); i++) {
      List<Head> members = choices.get(i).members();
      if (visited) {
        descend.accept(members.get(draws.get(i).member), draws.get(i).under);
      } else {
        draws.add(new Draw(choices.get(i), members.stream().mapToInt(score).toArray()));
        round.waiting.add(draws.get(i));
      }
    }
    visited = true;
  }

  /** Returns what was drawn, with the numbers of rules only where they are needed. */
  List<Mark> marks() {
    List<Head> groups = draws.stream().map(draw -> draw.choice.group()).toList();
    Mark[] marks = new Mark[draws.size()];
    Arrays.setAll(marks, i -> mark(draws.get(i), groups));
    return List.of(marks);
  }

  private static Mark mark(Draw draw, List<Head> groups) {
    Head group = draw.choice.group();
    Head member = draw.choice.members().get(draw.member);
    return new Mark(
        group.atom(),
        member.atom(),
        ruleIfAmbiguous(group, groups),
        ruleIfAmbiguous(member, draw.choice.members()),
        draw.under.marks());
  }

  private static int ruleIfAmbiguous(Head head, List<Head> all) {
    boolean ambiguous =
        all.stream()
            .anyMatch(other -> other.rule() != head.rule() && other.atom().equals(head.atom()));
    return ambiguous ? Integer.parseInt(head.number()) : 0;
  }
}
