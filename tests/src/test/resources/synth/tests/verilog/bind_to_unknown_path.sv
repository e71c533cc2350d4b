module copy (input a, output y); assign y = a; endmodule
module m (input a, output y); assign y = a; endmodule
bind bench.dut copy one (.a, .y); // error: unknown-name
