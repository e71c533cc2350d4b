package synth.passes.word.analysis;

import java.util.Arrays;
import synth.ir.Net;
import synth.ir.Netlist;
import synth.ir.Port;

/** Who reads each net and cell of a netlist. */
public final class Readers {
  /** Stands for a port, or for more than one reader. */
  public static final int SEVERAL = -1;

  private static final int NOBODY = -2;

  private final Netlist netlist;
  private final int[] counts;
  private final int[] netReaders;
  private final int[] cellReaders;

  public Readers(Netlist netlist) {
    this.netlist = netlist;
    counts = new int[netlist.netCount()];
    netReaders = new int[netlist.netCount()];
    cellReaders = new int[netlist.cellCount()];
    Arrays.fill(netReaders, NOBODY);
    Arrays.fill(cellReaders, NOBODY);
    for (int id = 0; id < netlist.cellCount(); id++) {
      for (int net : netlist.cell(id).inputs().toArray()) {
        note(net, id);
      }
    }
    for (Port port : netlist.ports()) {
      for (int net : port.outgoing().toArray()) {
        note(net, SEVERAL);
      }
    }
  }

  private void note(int net, int reader) {
    if (!Net.isConstant(net)) {
      int driver = netlist.driverId(net);
      counts[net]++;
      netReaders[net] = joined(netReaders[net], reader);
      cellReaders[driver] = joined(cellReaders[driver], reader);
    }
  }

  private static int joined(int known, int reader) {
    return known == NOBODY || known == reader ? reader : SEVERAL;
  }

  /** How many inputs and port bits read a net. */
  public int count(int net) {
    return counts[net];
  }

  /** The only cell that reads a net, or a negative number. */
  public int onlyOfNet(int net) {
    return netReaders[net];
  }

  /** The only cell that reads any output of a cell, or a negative number. */
  public int onlyOfCell(int id) {
    return cellReaders[id];
  }
}
