package dev.ndtt.internal.schema;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.internal.schema.Relation.Trait;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SchemaCodecTest {
  private static final Schema SCHEMA = example();
  private static final String STORED = new String(SchemaCodec.write(SCHEMA), US_ASCII);

  @Test
  void everyPartSurvivesTheRoundTrip() {
    assertEquals(SCHEMA, read(STORED));
  }

  @Test
  void newerFormatIsRefusedInPlainWords() {
    assertTrue(refusal("{\"format\":2,\"rules\":[1.5e99]}").contains("compiled by a newer NDTT"));
  }

  @Test
  void everyTruncationIsReportedAsDamage() {
    for (int length = 0; length < STORED.length(); length++) {
      assertTrue(refusal(STORED.substring(0, length)).contains("is damaged"), "at " + length);
    }
  }

  @Test
  void wrongPartsAreNamed() {
    assertTrue(refusal(STORED.replace("\"arity\":2", "\"arity\":true")).contains("\"arity\""));
    assertTrue(refusal(STORED.replace("LAUNCH", "LUNCH")).contains("\"LUNCH\" is unknown"));
    assertTrue(refusal("{\"format\":\"one\"}").contains("no format version"));
  }

  private static Schema read(String json) {
    return SchemaCodec.read(new ByteArrayInputStream(json.getBytes(US_ASCII)));
  }

  private static String refusal(String json) {
    return assertThrows(NdttException.class, () -> read(json)).getMessage();
  }

  private static Schema example() {
    Term odd = new Term.Constant("caf\u00e9 \"7\" \ud83d\ude00");
    Term x = new Term.Variable(0);
    TensorName name = new TensorName("w", List.of(x, odd), List.of(3, 4));
    Rule.Slice slice = new Rule.Slice(name, 1);
    List<Condition> body =
        List.of(
            new Condition.Holds(new Pattern(0, List.of(x, odd))),
            new Condition.Lacks(new Pattern(0, List.of(x, new Term.Any()))),
            new Condition.Test(x, odd, false));
    Pattern head = new Pattern(0, List.of(x, new Term.NewEntity()));
    List<Rule.Read> reads = List.of(new Rule.Read(2, 0, slice));
    List<String> xs = List.of("X");
    Set<Trait> traits = Set.of(Trait.EVENT, Trait.CHANGING);
    List<Relation.Factor> factors = List.of(new Relation.Factor(1, List.of(1, 0)));
    return new Schema(
        "a.ndtt",
        "f00d",
        true,
        List.of("a", "7"),
        List.of(
            new Relation("p", 2, 3, traits, 1, name, factors),
            new Relation("q", 0, 0, Set.of(), 0, null, List.of())),
        List.of(
            new Rule(
                "1", Rule.Kind.LAUNCH, "t", 4, xs, head, body, 3, true, name, slice, slice, reads),
            new Rule(
                "", Rule.Kind.DEDUCE, "u", 5, xs, head, body, 0, false, null, null, null, reads)));
  }
}
