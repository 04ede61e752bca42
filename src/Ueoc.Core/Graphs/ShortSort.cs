using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ueoc.Core.Graphs;

/// <summary>Sorts lists of numbers that are mostly short. In a native build the library calls a delegate for each comparison.</summary>
internal static class ShortSort
{
    private const int LongestInserted = 100;

    /// <summary>Sorts numbers that are not negative, drops repeats, and returns how many are left at the front.</summary>
    public static int SortDistinct(Span<int> numbers)
    {
        if (numbers.Length > LongestInserted) numbers.Sort();
        else PlaceByRank(numbers);
        int count = 0;
        int last = -1;
        foreach (int number in numbers)
        {
            numbers[count] = number;
            count += number > last ? 1 : 0;
            last = Math.Max(last, number);
        }

        return count;
    }

    public static void Sort<T>(Span<T> numbers)
        where T : IBinaryInteger<T>
    {
        if (numbers.Length > LongestInserted)
        {
            numbers.Sort();
            return;
        }

        for (int next = 1; next < numbers.Length; next++)
        {
            var number = numbers[next];
            int place = next;
            for (; place > 0 && numbers[place - 1] > number; place--) numbers[place] = numbers[place - 1];
            numbers[place] = number;
        }
    }

    /// <summary>Puts each number after all smaller ones, which takes no branch. Repeats share a place, and leave -1 in theirs.</summary>
    private static void PlaceByRank(Span<int> numbers)
    {
        int width = Vector128<int>.Count;
        Span<int> padded = stackalloc int[numbers.Length + width];
        numbers.CopyTo(padded);
        Vector128.Create(int.MaxValue).CopyTo(padded[numbers.Length..]);
        var vectors = MemoryMarshal.Cast<int, Vector128<int>>(padded);
        numbers.Fill(-1);
        foreach (int number in padded[..numbers.Length])
        {
            var smaller = Vector128<int>.Zero;
            foreach (var others in vectors) smaller -= Vector128.LessThan(others, Vector128.Create(number));
            numbers[Vector128.Sum(smaller)] = number;
        }
    }
}
