package dev.ndtt.internal.cuda.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.ndtt.NdttException;
import dev.ndtt.internal.cuda.Simulator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The simulator runs a sound kernel as a GPU would, and stops a faulty one. */
class SimulatedKernelTest {
  @BeforeAll
  static void install() {
    Simulator.install();
  }

  @Test
  void threadsOfABlockMeetAtABarrier() {
    try (Gpu gpu = new Gpu(Probes.ptx())) {
      float[] reversed = Probes.run(gpu, "reverse");
      for (int i = 0; i < Probes.SIZE; i++) {
        assertEquals(i ^ 63, reversed[i]);
      }
    }
  }

  @Test
  void lanesOfAWarpShuffle() {
    try (Gpu gpu = new Gpu(Probes.ptx())) {
      float[] sums = Probes.run(gpu, "warp_sum");
      for (int i = 0; i < Probes.SIZE; i++) {
        int first = i / 32 * 32;
        assertEquals(32 * first + 31 * 16 + first + 1, sums[i]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          barrier_removed             | read races with this write to shared memory
          barrier_removed_harmlessly  | write races with this read of shared memory
          overwrites_what_others_read | read races with this write to shared memory
          blocks_race                 | write races with this write to byte 0 of a buffer of 512
          writes_past_end             | out-of-bounds write to byte 512 of a buffer of 512
          writes_far_past_end         | out-of-bounds write to byte 4000000000 of a buffer of 512
          reads_before_start          | out-of-bounds read of byte -4 of a buffer of 512
          indexes_past_shared         | out-of-bounds index into a local or shared array
          points_past_shared          | out-of-bounds write to
          reads_uninitialised         | uninitialised read of byte 0 of a buffer of 512
          reads_last_blocks_shared    | uninitialised read of shared memory
          misaligned                  | misaligned write to byte 4
          divergent_barrier           | a barrier is not reached by all the threads
          divergent_shuffle           | a shuffle is not reached by exactly the lanes of its mask
          shuffles_outside_mask       | a shuffle reads a lane outside its mask
          """)
  void aFaultyKernelFailsThatCallAndAllLaterOnes(String kernel, String fault) {
    Gpu gpu = new Gpu(Probes.ptx());
    NdttException first;
    NdttException later;
    try {
      first = assertThrows(NdttException.class, () -> Probes.run(gpu, kernel));
    } finally {
      later = assertThrows(NdttException.class, gpu::close);
    }
    assertTrue(first.getMessage().contains(fault), first.getMessage());
    assertTrue(later.getMessage().contains(" of " + kernel + " "), later.getMessage());
  }
}
