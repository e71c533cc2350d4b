package synth.techmap.memory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import synth.ir.Circuit;
import synth.ir.Net;
import synth.ir.Value;
import synth.ir.memory.WritePorts;
import synth.liberty.MemoryMacro;
import synth.liberty.MemoryMacro.AccessPort;
import synth.liberty.MemoryMacro.Collision;
import synth.liberty.MemoryMacro.ReadDuringWrite;
import synth.passes.infer.analysis.Conditions;
import synth.techmap.memory.SynchronousPorts.Read;
import synth.techmap.memory.SynchronousPorts.Write;

/**
 * Which port of a macro serves each port of a memory. Every write goes to every copy of the macros.
 *
 * @param writePorts the macro's port for each write
 * @param delaysWrites whether writes reach the macros a cycle late. A read then gets the old word
 *     without meeting the write of its own cycle, and that of the cycle before is bypassed
 */
record PortAssignment(List<Integer> writePorts, List<Slot> reads, boolean delaysWrites) {
  /** A port of one copy. */
  record Slot(int copy, int port) {}

  int copies() {
    return reads.stream().mapToInt(Slot::copy).max().orElse(0) + 1;
  }

  /** Tries the ports of one macro on those of one memory. */
  record Search(SynchronousPorts memory, MemoryMacro macro, Circuit circuit, Conditions logic) {
    PortAssignment find() throws Obstacle {
      List<Integer> writePorts = placeWrites();
      try {
        return placeReads(writePorts, /* delaysWrites= */ false);
      } catch (Obstacle direct) {
        boolean hasFreePort =
            IntStream.range(0, macro.ports().size())
                .anyMatch(port -> macro.ports().get(port).canRead() && !writePorts.contains(port));
        if (!hasFreePort || memory.clocks().width() > 1) {
          throw direct;
        }
        return placeReads(writePorts, /* delaysWrites= */ true);
      }
    }

    private List<Integer> placeWrites() throws Obstacle {
      List<Write> writes = memory.writes();
      List<Integer> ports =
          IntStream.range(0, macro.ports().size())
              .filter(port -> macro.ports().get(port).canWrite())
              .boxed()
              .sorted(Comparator.comparing(port -> macro.ports().get(port).canRead()))
              .toList();
      if (writes.size() > ports.size()) {
        throw new Obstacle(
            "it has " + writes.size() + " write ports, and the macro " + ports.size());
      }
      for (int later = 1; later < writes.size(); later++) {
        Write write = writes.get(later);
        if (macro.collision() == Collision.UNDEFINED
            && !write.isWhole()
            && writes.subList(0, later).stream()
                .anyMatch(
                    each -> meets(write, each.clock(), each.port().address(), each.active()))) {
          throw new Obstacle(
              "two ports may write parts of one word at once, which the macro loses");
        }
      }
      return ports.subList(0, writes.size());
    }

    private PortAssignment placeReads(List<Integer> writePorts, boolean delaysWrites)
        throws Obstacle {
      List<Slot> slots = new ArrayList<>();
      for (Read read : memory.reads()) {
        List<Slot> usable = new ArrayList<>();
        String reason = "the macro has no port for " + read.describe();
        for (int port = 0; port < macro.ports().size(); port++) {
          if (macro.ports().get(port).canRead()) {
            Optional<String> obstacle = obstacle(read, port, writePorts, delaysWrites);
            reason = obstacle.orElse(reason);
            if (obstacle.isEmpty()) {
              usable.add(firstFree(port, slots));
            }
          }
        }
        // A port that also writes suits few reads, so it goes first.
        Optional<Slot> best =
            usable.stream()
                .min(
                    Comparator.comparingInt(Slot::copy)
                        .thenComparing(slot -> !writePorts.contains(slot.port)));
        if (best.isEmpty()) {
          throw new Obstacle(reason);
        }
        slots.add(best.get());
      }
      return new PortAssignment(writePorts, slots, delaysWrites);
    }

    private static Slot firstFree(int port, List<Slot> taken) {
      return new Slot((int) taken.stream().filter(slot -> slot.port == port).count(), port);
    }

    private Optional<String> obstacle(
        Read read, int port, List<Integer> writePorts, boolean delaysWrites) {
      for (int index = 0; index < writePorts.size(); index++) {
        Write write = memory.writes().get(index);
        boolean shares = writePorts.get(index) == port;
        Optional<String> found;
        if (delaysWrites) {
          found =
              !shares && (write.isWhole() || macro.collision() != Collision.UNDEFINED)
                  ? Optional.empty()
                  : Optional.of(" may meet a write of part of its word, which spoils the rest");
        } else {
          found =
              shares ? onOnePort(read, write, macro.ports().get(port)) : onTwoPorts(read, write);
        }
        if (found.isPresent()) {
          return Optional.of(read.describe() + found.get());
        }
      }
      return Optional.empty();
    }

    private Optional<String> onOnePort(Read read, Write write, AccessPort port) {
      int both = circuit.and(read.active(), write.active());
      if (read.clock() != write.clock()) {
        return Optional.of(" has another clock than a write, and so needs a port of its own");
      } else if (!logic.canBeTrue(both)) {
        return Optional.empty();
      } else if (logic.canBeTrue(circuit.and(both, circuit.not(sameWord(write, read.address()))))) {
        return Optional.of(
            " may come with a write of another word, and so needs a port of its own");
      }
      boolean fits =
          switch (port.readDuringWrite()) {
            case OLD -> true;
            case NEW -> !needsOldBits(read, write);
            case HOLD, UNDEFINED -> read.isTransparent() && write.isWhole();
          };
      String given = port.readDuringWrite() == ReadDuringWrite.NEW ? "the new one" : "none";
      return fits
          ? Optional.empty()
          : Optional.of(" needs the old word while it is written, and the macro gives " + given);
    }

    private Optional<String> onTwoPorts(Read read, Write write) {
      boolean fits =
          !meets(write, read.clock(), read.address(), read.active())
              || switch (macro.collision()) {
                case OLD -> true;
                case WRITTEN_BITS_UNDEFINED -> !needsOldBits(read, write);
                case UNDEFINED -> read.isTransparent() && write.isWhole();
              };
      return fits
          ? Optional.empty()
          : Optional.of(
              " needs the old word while another port writes it, and the macro gives none");
    }

    private boolean meets(Write write, int clock, Value address, int active) {
      return clock == write.clock()
          && logic.canBeTrue(
              circuit.all(Value.of(active, write.active(), sameWord(write, address))));
    }

    /** Whether a bit may be written and its old value be needed at the same edge. */
    private boolean needsOldBits(Read read, Write write) {
      int sameWord = sameWord(write, read.address());
      return !read.isTransparent()
          && IntStream.range(0, read.needed().width())
              .map(bit -> circuit.and(read.needed().get(bit), write.port().enables().get(bit)))
              .filter(both -> both != Net.ZERO)
              .distinct()
              .anyMatch(both -> logic.canBeTrue(circuit.and(both, sameWord)));
    }

    private int sameWord(Write write, Value address) {
      return WritePorts.areEqual(circuit, write.port().address(), address);
    }
  }
}
