package dev.ndtt.compiler.emit.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ndtt.NdttException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramNameTest {
  @ParameterizedTest
  @CsvSource({
    "Football.ndtt, Football, football_rules",
    "some/where/taxi-rides.ndtt, TaxiRides, taxi_rides_rules",
    "C:\\my.models\\IPTV, IPTV, i_p_t_v_rules",
    "2024 log.ndtt, Program2024Log, program2024_log_rules",
    "caf\u00e9.ndtt, Cafe, cafe_rules",
    "\u4e16.ndtt, Program, program_rules"
  })
  void namesAProgramAfterItsFile(String file, String className, String rulesPackage) {
    ProgramName name = ProgramName.forFile("org.x", file);
    assertEquals("org.x." + className, name.facadeClass());
    assertEquals("org.x." + rulesPackage, name.rulesPackage());
    assertEquals(name.facadeClass(), ProgramName.ofRulesPackage(name.rulesPackage()));
  }

  @ParameterizedTest
  @CsvSource({
    "com.my-shop, A",
    "com.new, A",
    "java.x, A",
    "x, class",
    "x, record",
    "x, 1A",
    "x, a.B"
  })
  void refusesWhatJavaWould(String packageName, String className) {
    assertThrows(NdttException.class, () -> new ProgramName(packageName, className));
  }
}
