import { onOrOff, plainNumber, quantity, setting, share } from "../fields.js";

const coefficient = plainNumber("a coefficient of friction from 0.001 to 10, such as 0.7", 0.001, 10);

/** What a rigid body is made of. These do nothing without `physics`. */
export const bodySettings = {
  mass: setting(quantity("a mass", "kg", 0.001, 1e6, "100kg").optional(), {
    value: "MASS",
    help: "the mass of a robot of one cell",
    shown: "100 kg",
  }),
  wheelForce: setting(quantity("a force", "N", 0.001, 1e9, "150N").optional(), {
    value: "FORCE",
    help: "the most force that each of its two motors gives",
    shown: "twice what its limits need",
  }),
  grip: setting(coefficient.optional(), {
    value: "NUMBER",
    help: "the coefficient of friction between wheel and floor",
    shown: "0.8",
  }),
  wheelNoise: setting(share().optional(), {
    value: "SHARE",
    help: "the most by which a wheel's speed is off, at random",
    shown: "0",
  }),
};

export const physicsSettings = {
  physics: setting(onOrOff().default(false), { help: "drive rigid bodies on wheels, in a physics engine" }),
  ...bodySettings,
};
