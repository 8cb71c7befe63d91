package dev.ndtt.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input ends a command with its place and its cause, and no stack trace. */
class FaultsTest {
  private static final String GOOD = "sequence,time,event\na,1,order(tea)\nb,1,order(7)\n";

  private static Run eval(String csv, Object... more) {
    Object data = Shop.write("bad" + csv.hashCode() + ".csv", csv);
    return Run.of("eval", Shop.TRAINED, "--data", data, List.of(more));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "b,2.5,pay(tea)    | sequence b, time 2.5: | pay(tea)",
        "b,2.5,pay(7       | sequence b, time 2.5: | pay(7",
        "b,2.5,            | sequence b, time 2.5: | the event is missing",
        ",2.5,sale         | time 2.5:             | the sequence is missing",
        "b,soon,sale       | sequence b:           | the time 'soon'",
        "b,2024-03-13,sale | sequence b:           | is a date",
        "b,-1,sale         | sequence b, time -1:  | comes before",
        "b,2.5,pay(7),more | b,2.5,pay(7),more     | .csv"
      })
  void aBadRowIsNamedBySequenceAndTime(String row, String place, String cause) {
    eval(GOOD + row + "\n").failed(1, place, cause);
  }

  @Test
  void aLogThatIsMissingOrEmptyOrLacksAColumnIsRefused() {
    Run.of("eval", Shop.TRAINED, "--data", "absent.csv").failed(1, "absent.csv: there is no such");
    eval("").failed(1, "has no rows of events");
    eval("sequence,time,event\n").failed(1, "has no rows of events");
    eval("sequence,event\na,sale\n").failed(1, "there is no time among", "--time-column");
  }

  @Test
  void wrongUsageIsRefused() {
    eval(GOOD, "--device=cuda").failed(2, "--device takes cpu");
    eval(GOOD, "--partitions=0").failed(2, "--partitions takes");
    eval(GOOD, "--from=noon").failed(2, "--from");
    eval(GOOD, "--gradient", Shop.WEIGHTS).failed(2, "would overwrite");
    Run.of("eval", Shop.JAR, "--data", Shop.CSV).failed(2, "holds no weights");
    Run.of("train", Shop.JAR, "--data", Shop.CSV).failed(2, "--out FILE is missing");
    Run.of("predict", Shop.TRAINED, "--data", Shop.CSV, "--given=sell(_)").failed(2, "--given");
  }

  @Test
  void aHugeSequenceIsNamed() {
    String err = eval(GOOD + "whale,1,sale\n".repeat(10_001), "--from=1").succeeded().err();
    assertTrue(err.contains("sequence whale has 10,001 rows; a sequence cannot be split"), err);
  }

  @Test
  void aWarningOfManyTasksIsGivenOnce() {
    String strays = Shop.csv(Shop.LINES).replace("sale", "sail");
    String err = eval(strays, "--partitions=4").succeeded().err();
    assertEquals(1, err.lines().filter(line -> line.contains("sail/0")).count(), err);
  }
}
