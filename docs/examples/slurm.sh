#!/bin/sh
#SBATCH --array=0-99
#SBATCH --cpus-per-task=8
#SBATCH --mem=2G
#SBATCH --time=00:30:00
#SBATCH --requeue

# One billion rows. Put a release's bin/ on the PATH, and submit from a folder that all nodes share.
set -eu

# Shards count from 0 without gaps, wherever the array starts and whatever its step.
step=${SLURM_ARRAY_TASK_STEP:-1}
shard=$(((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN) / step))
if [ $(((SLURM_ARRAY_TASK_COUNT - 1) * step)) -ne $((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN)) ]; then
  echo "Give --array one range, such as 1-8. Any range finishes whatever is missing." >&2
  exit 2
fi

export JAVA_OPTS=-Xmx1g
exec fairprice sweep --theta 1..20x1000 --gamma 0.1..0.95x1000 --epsilon 1.5..10x100 --chi 0:0.1:1 \
  --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$SLURM_ARRAY_TASK_COUNT" --out billion
