`define NAME included
