package dev.ndtt.data;

import static dev.ndtt.data.Reading.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLogTest {
  private static Reading read(String json) {
    return Reading.of(json.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'sequence':0,'time':0.5,'event':'a'}\n\n{'event':'b','Time':'2','sequence':'0','x':[1]}",
        "// exported\n[{'sequence':0,'time':5e-1,'event':'a'},{'sequence':0,'time':2,'event':'b','marks':null},]",
        "```json\n{'sequence':0,'time':0.5,'event':'a'}\n\ufeff{'sequence':0,'time':2,'event':'b'}\n```\n",
        "[[{'name':'bos','time':0},{'name':'a','time':0.5},{'name':'b','time':2}]]",
        "{'count':2,'events':[{'sequence':0,'time':0.5,'event':'a'},{'sequence':0,'time':2,'event':'b'}]}",
        "{'data':[{'sequence':0,'events':[{'time':0.5,'event':'a'},{'time':2,'event':'b'}]}]}",
      })
  void readsEveryLayoutAlike(String json) {
    assertEquals(List.of("0 0.5 a", "0 2 b"), read(json).rows());
  }

  @Test
  void readsNestedMarks() {
    Sequence sequence =
        read("{'time':1,'event':'init','marks':[{'group':'g','event':'a','group_rule':3,'rule':4,"
                + "'marks':[{'group':'h(1)','event':'none'}]}]}")
            .first();
    Mark inner = Mark.of(Atom.of("h", "1"), Atom.of("none"));
    assertEquals(
        List.of(new Mark(Atom.of("g"), Atom.of("a"), 3, 4, List.of(inner))), sequence.startMarks());
    assertEquals("log:1", sequence.startWhere());
  }

  @Test
  void takesEasyTppsFirstRowForHistory() {
    String one = "{'seq_idx':7,'type_event':[2,0.0],'time_since_start':[0.25,1]}";
    Reading reading = read(one + "\n" + one);
    assertEquals(List.of("7 0.25 e(2)", "7 1 e(0)", "1 0.25 e(2)", "1 1 e(0)"), reading.rows());
    assertEquals(0.25, reading.first().historyUntil());
    assertEquals("log, sequence 7, time 1", reading.first().where(1));
  }

  @Test
  void choosesAmongSplitsByTheFilesName() {
    String json =
        "{'train':[[{'type_event':1,'time_since_start':0}]],'dev':[[{'type_event':2,'time_since_start':0}]]}";
    assertEquals(Atom.of("e", "2"), firstEvent(json, "train/dev.json"));
    assertEquals(Atom.of("e", "2"), firstEvent(json, "taxi_validation.json"));
    assertEquals(Atom.of("e", "1"), firstEvent(json, "devices-train.json"));
    assertRefused(() -> firstEvent(json, "trains.json"), "several logs", "'train', 'dev'");
  }

  private static Atom firstEvent(String json, String name) {
    var in = new ByteArrayInputStream(json.replace('\'', '"').getBytes(UTF_8));
    return EventLog.read(in, name, LogFormat.DEFAULT, warning -> {}).sequences().get(0).event(0);
  }

  @Test
  void warnsOnceIfEasyTppsGapsDoNotFitItsTimes() {
    String one = "{'type_event':[0,0,0],'time_since_start':[4,5,7],'time_since_last_event':%s}\n";
    assertEquals(1, read(one.formatted("[9,1,2.0001]").repeat(2)).warnings().size());
    Reading dropped = read(one.formatted("[0,1,0.5]").repeat(2));
    assertEquals(2, dropped.warnings().size());
    dropped.assertWarns("sequence 0, time 7: time_since_last_event is 0.5");
  }

  @Test
  void refusesMalformedJsonByLine() {
    String row = "{'time':1,'event':'a'}\n";
    assertRefused(() -> read(row + "{'time':2,'eve"), "log:2", "cut off");
    assertRefused(() -> read(row + "{'time':2,\n" + row), "log:2", "not valid JSON");
    assertRefused(() -> read(row + "{'time':2,'time':3,'event':'a'}"), "log:2", "Duplicate");
    assertRefused(() -> read(row + "{'time':NaN,'event':'a'}"), "log:2", "'NaN'");
    assertRefused(() -> read(row + "{'time':null,'event':'a'}"), "log:2", "time is missing");
    assertRefused(() -> read(row + "{'time':[1],'event':'a'}"), "log:2", "one value");
    assertRefused(() -> read(row + "{'event':'a'}"), "log:2", "no time");
    assertRefused(() -> read(row + "{'time':2,'event':'a','sequence':2}"), "log:2", "all must");
    assertRefused(() -> read(row + "7"), "row 2", "not '7'");
    assertRefused(() -> read("[]"), "no rows");
    assertRefused(() -> read("[".repeat(10_000)), "deeper than 500");
    assertRefused(() -> read("{'type_event':[1],'time_since_start':[]}"), "as long as");
    assertRefused(() -> read("{'type_event':[-1],'time_since_start':[0]}"), "whole number");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7",
        "[7]",
        "[{'group':'g'}]",
        "[{'group':'g','event':'e','rule':0}]",
        "[{'group':'g','event':'e','mark':[]}]"
      })
  void refusesMalformedMarks(String marks) {
    assertRefused(() -> read("{'time':1,'event':'a','marks':" + marks + "}"), "log:1", "mark");
  }
}
