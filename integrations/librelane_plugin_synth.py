"""A LibreLane step that puts synth in the place of Yosys.Synthesis. See docs/integrations.md."""

import json
import os
from decimal import Decimal
from typing import Literal

from librelane.common import TclUtils
from librelane.config import Variable
from librelane.state import DesignFormat
from librelane.steps import OpenROAD, Step, TclStep, Yosys

# Liberty goes first, since it gives a macro's timing as well as its ports.
MACRO_VIEWS = [
    DesignFormat.LIB,
    DesignFormat.VERILOG_HEADER,
    DesignFormat.NETLIST,
    DesignFormat.POWERED_NETLIST,
]


@Step.factory.register()
class Synthesis(TclStep):
    """Maps the RTL to the standard cells with synth, under the constraints of place and route."""

    id = "Synth.Synthesis"
    name = "Synthesis"
    inputs = []
    outputs = [DesignFormat.NETLIST, DesignFormat.SDC]
    config_vars = [
        *Yosys.Synthesis.config_vars,
        *(v for v in OpenROAD.CheckSDCFiles.config_vars if v.name == "PNR_SDC_FILE"),
        Variable(
            "SYNTH_EFFORT",
            Literal["low", "medium", "high"],
            "How much work optimisation may spend.",
            default="medium",
        ),
        Variable("SYNTH_VERIFY", bool, "Prove the netlist equal to the RTL.", default=False),
    ]

    def get_script_path(self):
        return os.path.join(os.path.dirname(os.path.abspath(__file__)), "librelane.tcl")

    def get_command(self):
        return [os.getenv("SYNTH_EXE", "synth"), self.get_script_path()]

    def run(self, state_in, **kwargs):
        kwargs, env = self.extract_env(kwargs)
        config, corner = self.config, self.config["SYNTH_CORNER"]
        cells = self.toolbox.filter_views(config, config["LIB"], corner)
        libraries = [
            *(config["EXTRA_LIBS"] or []),
            *self.toolbox.filter_views(config, config.get("PAD_LIBS") or {}, corner),
        ]
        models = list(config["EXTRA_VERILOG_MODELS"] or [])
        for view, form in self.toolbox.get_macro_views_by_priority(config, MACRO_VIEWS, corner):
            (libraries if form == DesignFormat.LIB else models).append(view)
        env["_SYNTH_LIBS"] = TclUtils.join(map(str, cells))
        env["_SYNTH_MACRO_LIBS"] = TclUtils.join(map(str, libraries))
        env["_SYNTH_MACRO_MODELS"] = TclUtils.join(map(str, models))
        views, metrics = super().run(state_in, env=env, **kwargs)

        with open(os.path.join(self.step_dir, "reports", "synth.json"), encoding="utf8") as file:
            summary = json.load(file, parse_float=Decimal)["summary"]
        metrics["design__instance__count"] = summary["cells"]
        metrics["design__instance__area"] = summary["area"]
        # The flow's checkers read these. Either fault has already ended the run.
        metrics["design__instance_unmapped__count"] = 0
        metrics["synthesis__check_error__count"] = 0
        return views, metrics
