package dev.ndtt.compiler.benchmark;

import dev.ndtt.compiler.Compiler;
import dev.ndtt.data.EventLog;
import dev.ndtt.data.Facts;
import dev.ndtt.data.LogFormat;
import dev.ndtt.model.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder with a program, a log to train on and, if the program has inputs, their facts. */
record Workload(Path folder) {
  static final String PROGRAM = "program.ndtt";
  static final String FACTS = "facts.ndtt";
  static final String LOG = "train.csv";

  String name() {
    return folder.getFileName().toString();
  }

  /** Returns the program with its facts and no weights. */
  Model.Builder builder() throws IOException {
    Path facts = folder.resolve(FACTS);
    return Model.builder(Compiler.load(Files.readString(folder.resolve(PROGRAM))))
        .facts(Files.exists(facts) ? Facts.read(facts, System.err::println) : Facts.NONE)
        .warnings(line -> {});
  }

  EventLog log() {
    return EventLog.read(folder.resolve(LOG), LogFormat.DEFAULT, System.err::println);
  }
}
