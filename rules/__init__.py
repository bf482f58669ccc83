"""The axis being designed, design torque, the rules and their evaluation."""
