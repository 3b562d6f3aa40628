"""Prints the decisions a second at which PyTorch makes the `cedrl-paper` recipe's gradient steps.

It does nothing else: no environment, no acting, no advantages, no shuffling.
Usage: torch_steps.py THREADS
"""

import sys
import time

import torch
from torch import nn

BATCH = 2048
EPOCHS = 3
FEATURES = 142
WARM_UP_STEPS = 3
SECONDS = 6.0


def trunk() -> nn.Module:
    return nn.Sequential(
        nn.Conv2d(4, 16, 8, 4), nn.LeakyReLU(),
        nn.Conv2d(16, 32, 4, 2), nn.LeakyReLU(),
        nn.Flatten(), nn.Linear(32, 256), nn.LeakyReLU(),
    )


def head(outputs: int) -> nn.Module:
    return nn.Sequential(
        nn.Linear(256 + FEATURES, 256), nn.SiLU(),
        nn.Linear(256, 256), nn.SiLU(),
        nn.Linear(256, 256), nn.SiLU(),
        nn.Linear(256, outputs),
    )


def main() -> None:
    torch.set_num_threads(int(sys.argv[1]))
    torch.manual_seed(1)
    actor = nn.ModuleList([trunk(), head(2)])
    critic = nn.ModuleList([trunk(), head(1)])
    log_sigma = nn.Parameter(torch.zeros(2))
    optimiser = torch.optim.Adam([*actor.parameters(), *critic.parameters(), log_sigma], 3e-4)

    grids = (torch.rand(BATCH, 4, 20, 20) < 0.05).float()
    features = torch.randn(BATCH, FEATURES)
    samples = torch.randn(BATCH, 2)
    old_log_densities = -samples.square().sum(1) / 2
    advantages, returns = torch.randn(BATCH), torch.randn(BATCH)

    def forward(network: nn.ModuleList) -> torch.Tensor:
        return network[1](torch.cat([network[0](grids), features], 1))

    def step() -> None:
        deviations = (samples - forward(actor)) / log_sigma.exp()
        ratios = (-(deviations.square() / 2 + log_sigma).sum(1) - old_log_densities).exp()
        surrogate = torch.min(ratios * advantages, ratios.clamp(0.8, 1.2) * advantages).mean()
        value_loss = (forward(critic).squeeze(1) - returns).square().mean()
        optimiser.zero_grad()
        (0.5 * value_loss - surrogate - 7.5e-3 * log_sigma.sum()).backward()
        optimiser.step()

    for _ in range(WARM_UP_STEPS):
        step()
    began, steps = time.perf_counter(), 0
    while time.perf_counter() - began < SECONDS:
        step()
        steps += 1
    print(round(steps * BATCH / EPOCHS / (time.perf_counter() - began)))


if __name__ == "__main__":
    main()
