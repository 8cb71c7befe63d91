package dev.ndtt.data;

import static dev.ndtt.data.Reading.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableLogTest {
  private static final List<String> ROWS = List.of("a 0.5 buy(ann,\"Green Tea\")", "a 2 rest");
  private static final LogFormat SHOP =
      LogFormat.DEFAULT.withEventTemplate("buy({customer},{product})");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sequence,time,event\na,0.5,\"buy(ann,\"\"Green Tea\"\")\"\na,2,rest",
        "sequence,time,event\ra,0.5,buy(ann,'Green Tea')\r\r\na,2,rest\r\n\u001a",
        "sequence, time, event\n a , .5 , \"buy(ann,\"\"Green Tea\"\")\" \n\"a\", \"2\", rest\n,,\n",
        "sequence,time,event\na,0.5,\"buy(ann,\\\"Green Tea\\\")\"\na,2,rest\n",
        "sep=;\nSequence;Time (s);EVENT;\na;0,5;buy(ann,Green Tea);\na;2;rest;\n",
        "event\tsequence_id\ttimestamp\nbuy(ann,\"Green Tea\")\ta\t5e-1\nrest\ta\t+2\n",
        "| sequence | time | event |\n|---|--:|---|\n| a | 0.5 | buy(ann,Green Tea) |\n| a | 2 | rest |\n",
        "sequence  time event\na   0.5  buy(ann, \"Green Tea\")\na 2 rest \n",
        "# sequence,time,event\na,0.5,buy(ann,Green Tea)\n# a,\"gone\n#later\na,2,rest\n",
        "# columns: sequence, time, event\nsequence;time;event\na;0.5;buy(ann,Green Tea)\na;2;rest\n",
        "# columns: sequence; time; event\nsequence,time,event\na,0.5,buy(ann,Green Tea)\na,2,rest\n",
        "Event time report\n\nsequence,time,event\na,0.5,buy(ann,Green Tea)\n\ufeffSEQUENCE,TIME,EVENT\na,2,rest\n",
        "```csv\nsequence,time,event,note\na,0.5,buy(ann,Green Tea),\"two\n# lines\"\na,2,rest\n```\n",
        "sequence,time,event,note\na,0.5,buy(ann,Green Tea),\"Weird Al\" again\na,2,rest,5\" nail\n",
      })
  void readsEverySpellingAlike(String text) {
    Reading reading = Reading.of(text);
    assertEquals(ROWS, reading.rows());
    assertEquals(List.of(), reading.warnings());
  }

  @Test
  void namesTheLineOfEachRow() {
    Sequence sequence = Reading.of("Title\n\ntime,event,note\n2,b,\"x\ny\"\n\n1,a,\n").first();
    assertEquals(List.of("log:7", "log:4"), List.of(sequence.where(0), sequence.where(1)));
  }

  @Test
  void refusesMalformedTablesByLine() {
    assertRefused(() -> Reading.of(" \n"), "log: the file is empty");
    assertRefused(() -> Reading.of("time,event\n"), "log: the file has no rows");
    assertRefused(() -> Reading.of("1,a\n2,b\n"), "log:1", "must name the columns");
    assertRefused(() -> Reading.of("time,event\n1,a\n0,5,b\n"), "log:3", "3 cells");
    assertRefused(() -> Reading.of("time,event\n1,a\n2,\"b(\n3,c\n"), "log:3", "never closed");
    assertRefused(() -> Reading.of("time,event\n1,a\n2\n"), "log:3", "event is missing");
    assertRefused(() -> Reading.of("time,event\n1,Page View\n"), "log:2", "--event 'e({event})'");
    assertRefused(() -> Reading.of("sequence,time,event\na,1,e\n,2,e\n"), "log:3", "sequence");
    assertRefused(() -> Reading.of("ts,datetime,event\n1,1,e\n"), "log:1", "--time-column");
    assertRefused(() -> Reading.of("clock,event\nnoon,e\n"), "no time", "--time-column");
    assertRefused(() -> Reading.of("time,event,exogenous\n1,e,maybe\n"), "log:2", "'maybe'");
    assertRefused(() -> Reading.of("time,event\n1," + "e".repeat(10_100_000)), "log:2", "at most");
    assertRefused(() -> Reading.of("time,event\n1,e" + ",".repeat(20_000)), "log:2", "16,384");
  }

  @Test
  void keepsRowsWhoseFirstCellStartsWithAHash() {
    assertEquals(
        List.of("#1 1 a", "#2 2 b"), Reading.of("sequence,time,event\n#1,1,a\n#2,2,b\n").rows());
    Reading.of("sequence,time,event\nx,1,a\n#x,2,b\n").assertWarns("log:3", "read as data");
  }

  @Test
  void passesOverARowOfTotalsAloud() {
    Reading reading = Reading.of("sequence,time,event,note\na,1,e,\nTotal,2,e,\nTotal,3,,\n");
    assertEquals(List.of("a 1 e", "Total 2 e"), reading.rows());
    reading.assertWarns("log:4", "totals");
  }

  @Test
  void takesACellAsOneConstant() {
    Reading reading =
        Reading.of("Hour,Customer,Product\n1,\"f(a, b)\",\"x,\"\"y\"\"\"\n2,17,\n", SHOP);
    assertEquals(Atom.of("buy", "f(a, b)", "x,\"y\""), reading.first().event(0));
    assertEquals(Atom.of("buy", "17", ""), reading.first().event(1));
    reading.assertWarns("log:3", "'product' is empty");
  }

  @Test
  void fillsEveryPartOfATemplate() {
    String table = "time,verb,id,x\n1,walk,7,A b\n";
    LogFormat format = LogFormat.DEFAULT.withEventTemplate("{verb}(u{id},at({x},2),'Z')");
    assertEquals(
        "walk(u7,at(\"A b\",2),\"Z\")", Reading.of(table, format).first().event(0).toString());
    assertEquals(List.of("1 1 walk"), Reading.of(table, format.withEventTemplate("verb")).rows());
    assertEquals(List.of("1 1 click"), Reading.of(table, format.withEventTemplate("click")).rows());
    assertRefused(() -> format.withEventTemplate("buy({a"), "not an event template");
    assertRefused(() -> format.withEventTemplate("buy({a}"), "not an event template");
    assertRefused(
        () -> Reading.of(table, format.withEventTemplate("e({vrb})")), "did you mean 'verb'");
  }

  @Test
  void saysWhenAllRowsFormOneSequence() {
    String table = "store,time,event\nx,1,a\ny,2,b\n";
    Reading.of(table).assertWarns("one sequence", "'store'", "--sequence-column");
    assertEquals(
        List.of("x 1 a", "y 2 b"),
        Reading.of(table, LogFormat.DEFAULT.withSequenceColumn("Store")).rows());
    Reading joined =
        Reading.of(table.replace("store", "sequence"), LogFormat.DEFAULT.withSequenceColumn(""));
    assertEquals(List.of("1 1 a", "1 2 b"), joined.rows());
    Reading.of("sequence,time,event\nNorth,1,a\nnorth,2,b\n").assertWarns("'North' and 'north'");
  }

  @Test
  void saysWhichOfSeveralColumnsItChose() {
    Reading.of("session,date,time,event\nx,2024-03-13,930,a\n")
        .assertWarns("'session' tells the sequences apart", "'date' is not used");
  }

  @Test
  void usesRememberedColumnsOnlyWhereTheyFit() {
    LogFormat trained =
        Reading.of("at,customer,product\n1,a,b\n", SHOP.withTimeColumn("at")).log().format();
    LogFormat later = LogFormat.DEFAULT.over(LogFormat.fromMetadata(trained.toMetadata()));
    assertEquals(
        List.of("1 2 buy(c,d)"), Reading.of("time,at,customer,product\n9,2,c,d\n", later).rows());
    assertEquals(List.of("1 3 buy(e,f)"), Reading.of("time,event\n3,buy(e,f)\n", later).rows());
    LogFormat told = LogFormat.DEFAULT.withTimeColumn("when").over(trained);
    assertRefused(() -> Reading.of("at,event\n3,e\n", told), "--time-column names 'when'");
    LogFormat wrapped = LogFormat.DEFAULT.over(LogFormat.DEFAULT.withEventTemplate("e({event})"));
    assertEquals(
        List.of("1 1 e(3)", "1 2 e(4)"), Reading.of("time,event\n1,3\n2,e(4)\n", wrapped).rows());
  }

  @Test
  void readsMarksAndExogenousRows() {
    Sequence sequence =
        Reading.of(
                "time,event,exogenous,marks\n1,eat,TRUE,\n2,eat,0,\"[{\"\"group\"\":\"\"g\"\",\"\"event\"\":\"\"m\"\"}]\"\n")
            .first();
    assertTrue(sequence.exogenous(0));
    assertFalse(sequence.exogenous(1));
    assertEquals(List.of(Mark.of(Atom.of("g"), Atom.of("m"))), sequence.marks(1));
    assertSame(sequence.event(0), sequence.event(1));
    assertRefused(() -> Reading.of("time,event,marks\n1,eat,[{\n"), "log:2", "marks are a list");
    assertEquals(1, Reading.of("time,customer,product,marks\n1,a,b,97\n", SHOP).first().size());
  }
}
